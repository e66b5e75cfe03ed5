import type { EChartsOption } from 'echarts';
import type { Palette } from '../../stores/theme';
import { numberAxis } from '../../ui/charts/axes';
import { bars, nameAxis } from '../../ui/charts/bars';
import { tooltip } from '../../ui/charts/tooltip';

export interface Part {
  name: string;
  amount: number;
  standardError?: number;
}

/** Each part starts where the one before it ended. The last is the whole. */
export function waterfall(
  parts: Part[],
  whole: string,
  currency: string,
  format: (amount: number) => string,
  palette: Palette,
): EChartsOption | undefined {
  if (parts.length === 0) return undefined;
  const [blue, orange, , , , grey] = palette.series;
  const isWhole = (at: number): boolean => at === parts.length - 1;
  const starts = parts.map((_, at) =>
    isWhole(at) ? 0 : parts.slice(0, at).reduce((sum, { amount }) => sum + amount, 0),
  );
  const steps = parts.map(({ amount }, at) => ({
    value: amount,
    itemStyle: { color: isWhole(at) ? grey : amount < 0 ? orange : blue },
  }));
  return {
    grid: { top: 8 },
    xAxis: { ...numberAxis(`${whole} (${currency})`), scale: false, splitLine: { show: true } },
    yAxis: nameAxis(parts.map(({ name }) => name)),
    tooltip: tooltip(({ dataIndex }) => ({
      title: parts[dataIndex].name,
      rows: [{ label: 'Change', value: `${format(parts[dataIndex].amount)} ${currency}` }],
    })),
    series: [
      bars('Start', starts, 'transparent', 'steps'),
      { ...bars('Change', steps, blue, 'steps'), stackStrategy: 'all' },
    ],
  };
}
