import type { LineSeriesOption } from 'echarts';

export function line(
  name: string,
  data: LineSeriesOption['data'],
  color: string,
  style: LineSeriesOption['lineStyle'] = {},
): LineSeriesOption {
  return { type: 'line', name, data, color, lineStyle: style, symbol: 'none', emphasis: { disabled: true } };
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
