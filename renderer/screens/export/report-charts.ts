import type { EChartsOption } from 'echarts';
import { init } from '../../ui/charts/echarts';
import { chartTheme, stillOption } from '../../ui/charts/theme';
import { lightPalette, type Palette } from '../../stores/theme';
import type { ResultCharts } from '../valuation/result-charts';

/** Drawn larger than it is printed, so that its text comes out at the size of the report's. */
const SIZE = { width: 440, height: 190 };
const WIDE_SIZE = { width: 900, height: 210 };
/** About 360 dots per inch on paper. */
const PIXEL_RATIO = 3;

function imageOf(option: EChartsOption, palette: Palette, size = SIZE): string {
  const chart = init(document.createElement('div'), chartTheme(palette), size);
  try {
    chart.setOption(stillOption(option, size.width));
    return chart.getDataURL({ pixelRatio: PIXEL_RATIO, backgroundColor: palette.surface });
  } finally {
    chart.dispose();
  }
}

/** A chart for the whole width of the page. */
export function wideImage(option: (palette: Palette) => EChartsOption): string {
  const palette = lightPalette();
  return imageOf(option(palette), palette, WIDE_SIZE);
}

/** The Valuation screen's charts as images in the light theme, whichever is on screen. */
export function reportCharts(view: ResultCharts): { title: string; image: string }[] {
  const palette = lightPalette();
  const charts = [...view.charts, ...(view.monthsChart ? [view.monthsChart] : []), view.cashChart];
  return charts.flatMap(({ title, option }) => {
    const drawn = option(palette);
    return drawn ? [{ title, image: imageOf(drawn, palette) }] : [];
  });
}
