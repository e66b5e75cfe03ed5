import type { EChartsOption } from 'echarts';
import type { Palette } from '../../stores/theme';
import { withMonthLabels } from './axes';

/** The look that every chart shares, so that an option need hold only its data. */
export function chartTheme(palette: Palette): object {
  const label = { color: palette.muted, fontSize: 11, fontFamily: palette.font };
  const axis = {
    axisLine: { lineStyle: { color: palette.lineStrong } },
    axisTick: { length: 3, lineStyle: { color: palette.lineStrong } },
    axisLabel: { ...label, hideOverlap: true, margin: 10 },
    nameTextStyle: label,
    splitLine: { lineStyle: { color: palette.line } },
  };
  return {
    color: palette.series,
    textStyle: { fontFamily: palette.font },
    categoryAxis: axis,
    valueAxis: axis,
    logAxis: axis,
    timeAxis: axis,
    line: { symbol: 'circle', showSymbol: false, lineStyle: { width: 1.6 } },
    legend: {
      top: 0,
      bottom: 'auto',
      left: 'right',
      itemWidth: 14,
      itemHeight: 8,
      itemGap: 12,
      padding: [3, 12],
      textStyle: label,
      inactiveColor: palette.lineStrong,
    },
    visualMap: { textStyle: label },
    tooltip: {
      confine: true,
      transitionDuration: 0,
      backgroundColor: palette.surface,
      borderColor: palette.lineStrong,
      padding: [6, 10],
      textStyle: { color: palette.text, fontSize: 12, fontFamily: palette.font },
      axisPointer: { lineStyle: { color: palette.muted } },
    },
  };
}

const GRID = { left: 12, right: 16, bottom: 10, outerBoundsMode: 'same', outerBoundsContain: 'all' } as const;

/** In a chart narrower than this, the legend needs a line of its own. */
const WIDE_PIXELS = 560;

/** The option as it is drawn: without animation, and inside the margins that every chart shares. */
export function stillOption(option: EChartsOption, width: number): EChartsOption {
  // In a wide chart the legend shares its line with the vertical axis's unit.
  const besideUnit = width >= WIDE_PIXELS && !Array.isArray(option.yAxis) && option.yAxis?.name !== undefined;
  const top = option.legend && !besideUnit ? 22 : 4;
  const xAxis = option.xAxis && [option.xAxis].flat().map((axis) => withMonthLabels(axis, width));
  return { animation: false, useUTC: true, ...option, xAxis, grid: { ...GRID, top, ...option.grid } };
}
