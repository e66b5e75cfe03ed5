import type { BarSeriesOption, YAXisComponentOption } from 'echarts';

/** A vertical axis of names, the first on top, for bars that lie on their side. */
export function nameAxis(names: string[], width = 150): YAXisComponentOption & { type: 'category' } {
  return {
    type: 'category',
    data: names,
    inverse: true,
    axisTick: { show: false },
    axisLabel: { width, overflow: 'truncate', interval: 0 },
  };
}

export function bars(name: string, data: BarSeriesOption['data'], color: string, stack?: string): BarSeriesOption {
  return { type: 'bar', name, data, color, stack, barMaxWidth: 38, emphasis: { disabled: true } };
}
