import type { EChartsOption, LineSeriesOption } from 'echarts';
import type { Histogram, Valuation } from '../../../core/engines/results';
import { numberAxis, valueAxis } from '../../ui/charts/axes';
import { line, marker } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import { decimalsFor, formatCompact, formatNumber, formatPercent } from '../../ui/format/numbers';
import type { Palette } from '../../stores/theme';
import type { Chart } from './chart';
import type { NamedDistribution } from '../../../core/export/valuation/view';

function binWidth({ edges }: Histogram): number {
  return edges[1] - edges[0];
}

function binOf(histogram: Histogram, amount: number): number {
  return Math.floor((amount - histogram.edges[0]) / binWidth(histogram));
}

/** The paths of an option that expire worthless would dwarf every other bar. */
export function withoutZeroPayoffs(histogram: Histogram, chanceOfExercise: number): Histogram {
  const zeroBin = binOf(histogram, 0);
  const shares = histogram.shares.map((share, bin) =>
    bin === zeroBin ? Math.max(0, share - (1 - chanceOfExercise)) : share,
  );
  return { ...histogram, shares };
}

/** Undefined if the amount is certain. Bins of different widths are put on one scale: the share of paths per round amount. */
export function histogramChart(
  result: Pick<Valuation, 'value' | 'currency' | 'fee'>,
  cash: string,
  all: NamedDistribution[],
  palette: Palette,
): EChartsOption | undefined {
  const shown = all
    .map(({ name, distribution }) => ({ name, histogram: distribution.histogram }))
    .filter(({ histogram }) => binWidth(histogram) > 0);
  if (shown.length === 0) return undefined;
  const per = 10 ** Math.round(Math.log10(binWidth(shown[0].histogram)));
  const scaled = (histogram: Histogram, bin: number): number =>
    ((histogram.shares[bin] ?? 0) * per) / binWidth(histogram);
  const decimals = decimalsFor(Math.max(...shown[0].histogram.edges.map(Math.abs)));

  const series = shown.map(({ name, histogram }, at): LineSeriesOption => {
    const outline = histogram.edges.map((edge, bin) => [edge, 100 * scaled(histogram, bin)]);
    return {
      ...line(name, [[histogram.edges[0], 0], ...outline], palette.series[at], { width: 1.3 }),
      step: 'end',
      areaStyle: { opacity: 0.25 },
    };
  });
  series[0].markLine = marker({ xAxis: result.value }, 'Value', palette);

  return {
    legend: { show: all.length > 1, icon: 'rect' },
    xAxis: numberAxis(`Discounted ${cash}${result.fee ? ' before the fee' : ''}, ${result.currency}`),
    yAxis: valueAxis(`% of paths per ${formatCompact(per)} ${result.currency}`, true),
    tooltip: tooltip(({ value }) => {
      const [amount] = value as number[];
      const above = ({ edges, shares }: Histogram): number =>
        shares.reduce(
          (sum, share, bin) =>
            sum + share * Math.min(1, Math.max(0, (edges[bin + 1] - amount) / (edges[1] - edges[0]))),
          0,
        );
      return {
        title: `Paths above ${formatNumber(amount, decimals)} ${result.currency}`,
        rows: shown.map(({ name, histogram }, at) => ({
          label: name,
          value: `about ${formatPercent(above(histogram), 0)}`,
          colour: palette.series[at],
        })),
      };
    }),
    series,
  };
}

/** `cash` is what the amounts are called. */
export function cashFlowChart(result: Valuation, cash: string, distributions: NamedDistribution[]): Chart {
  return {
    title: 'Cash-flow distribution',
    option: (palette) => histogramChart(result, cash, distributions, palette),
    empty:
      result.method === 'intrinsic'
        ? 'The intrinsic method simulates no prices. Choose another for the distribution.'
        : 'There is no spread to show: every path gives the same amount.',
  };
}
