import type { EChartsOption } from 'echarts';
import type { Valuation } from '../../../core/engines/results';
import { init } from '../../ui/charts/echarts';
import { chartTheme, stillOption } from '../../ui/charts/theme';
import { lightPalette, type Palette } from '../../stores/theme';
import { cashFlowChart } from '../valuation/cash-flow-chart';
import { inventoryChart, monthsChart, triggersChart } from '../valuation/storage-charts';

/** Drawn larger than it is printed, so that its text comes out at the size of the report's. */
const HALF_WIDTH = { width: 440, height: 215 };
const FULL_WIDTH = { width: 880, height: 400 };
/** About 360 dots per inch on paper. */
const PIXEL_RATIO = 3;

function imageOf(option: EChartsOption, size: typeof HALF_WIDTH, palette: Palette): string {
  const chart = init(document.createElement('div'), chartTheme(palette), size);
  try {
    chart.setOption(stillOption(option));
    return chart.getDataURL({ pixelRatio: PIXEL_RATIO, backgroundColor: palette.surface });
  } finally {
    chart.dispose();
  }
}

/** The Valuation screen's charts as images in the light theme, whichever is on screen. */
export function reportCharts(result: Valuation): { title: string; image: string }[] {
  const palette = lightPalette();
  const cashFlow = cashFlowChart(result, palette);
  const options =
    result.contractType === 'asian'
      ? { 'Payoff distribution, without the paths that pay nothing': cashFlow }
      : {
          Inventory: inventoryChart(result, palette),
          'Trigger prices': triggersChart(result, palette),
          'Monthly volumes and hedges': monthsChart(result, palette),
          'Cash-flow distribution': cashFlow,
        };
  const size = result.contractType === 'asian' ? FULL_WIDTH : HALF_WIDTH;
  return Object.entries(options).flatMap(([title, option]) =>
    option ? [{ title, image: imageOf(option, size, palette) }] : [],
  );
}
