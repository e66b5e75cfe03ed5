import type { LineSeriesOption } from 'echarts';
import type { Palette } from '../../stores/theme';

export function line(
  name: string,
  data: LineSeriesOption['data'],
  color: string,
  style: LineSeriesOption['lineStyle'] = {},
): LineSeriesOption {
  // One point makes no line.
  const symbol = data?.length === 1 && style.width !== 0 ? 'circle' : 'none';
  return {
    type: 'line',
    name,
    data,
    color,
    lineStyle: style,
    symbol,
    showSymbol: symbol !== 'none',
    emphasis: { disabled: true },
  };
}

/** The area between two series over a category axis: an unseen floor with the difference stacked on it. */
export function band(
  name: string,
  lower: number[],
  upper: number[],
  color: string,
  opacity: number,
): LineSeriesOption[] {
  const stacked = (data: number[]): LineSeriesOption => ({
    ...line(name, data, color, { width: 0 }),
    stack: name,
    stackStrategy: 'all',
    z: 1,
  });
  return [stacked(lower), { ...stacked(upper.map((top, at) => top - lower[at])), areaStyle: { opacity } }];
}

/** The legend's entry for a band: a swatch as pale as the band itself. */
export function bandKey(name: string, opacity: number): { name: string; icon: string; itemStyle: { opacity: number } } {
  return { name, icon: 'rect', itemStyle: { opacity } };
}

/** A labelled rule across the plot, for a series' `markLine`. */
export function marker(
  at: { xAxis: number | string } | { yAxis: number },
  label: string,
  palette: Palette,
): LineSeriesOption['markLine'] {
  return {
    silent: true,
    symbol: 'none',
    precision: -1,
    lineStyle: { color: palette.text, type: 'dashed', width: 1 },
    label: {
      show: label !== '',
      formatter: () => label,
      color: palette.text,
      backgroundColor: palette.surface,
      padding: [1, 2],
      fontSize: 11,
      position: 'insideEndTop',
      rotate: 0,
      align: 'left',
      verticalAlign: 'top',
      offset: [3, 0],
      distance: 0,
    },
    data: [at],
  };
}

/** The legend's entry for a line. */
export function lineKey(name: string, dashed = false): { name: string; icon: string } {
  return { name, icon: dashed ? 'path://M0 0h5v2H0zM9 0h5v2H9z' : 'path://M0 0h14v2H0z' };
}
