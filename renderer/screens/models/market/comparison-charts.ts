import type { EChartsOption } from 'echarts';
import type { Comparison } from '../../../../core/calibration/joint/comparison';
import type { Palette } from '../../../stores/theme';
import { numberAxis, valueAxis } from '../../../ui/charts/axes';
import { line, lineKey } from '../../../ui/charts/series';
import { tooltip } from '../../../ui/charts/tooltip';
import { formatPercent, NO_FIGURE } from '../../../ui/format/numbers';
import { dots, quantileChart } from '../calibration/fit-charts';

interface Axes {
  steps: number[];
  across: string;
  up: string;
}

/** The market's figures as dots, and the model's as a line. All are shares. */
function beside(
  { steps, across, up }: Axes,
  market: Record<string, (number | null)[]>,
  model: number[],
  palette: Palette,
): EChartsOption {
  const [blue, , green, , , grey] = palette.series;
  const seen = Object.entries(market).map(([name, values], at) => ({ name, values, colour: [blue, grey][at] }));
  const points = (values: (number | null)[]): number[][] =>
    values.map((value, at) => [steps[at], 100 * (value ?? NaN)]);
  return {
    legend: { data: [...seen.map(({ name }) => name), lineKey('Model')] },
    xAxis: { ...numberAxis(across), min: 0, minInterval: 1 },
    yAxis: valueAxis(up, true),
    tooltip: tooltip(({ dataIndex: at }) => ({
      title: `${across}: ${steps[at]}`,
      rows: [...seen, { name: 'Model', values: model, colour: green }].map(({ name, values, colour }) => ({
        label: name,
        value: values[at] === null ? NO_FIGURE : formatPercent(values[at]),
        colour,
      })),
    })),
    series: [
      line('Model', points(model), green),
      ...seen.map(({ name, values, colour }) => dots(name, points(values), colour)),
    ],
  };
}

function column<Row, Key extends keyof Row>(rows: Row[], key: Key): Row[Key][] {
  return rows.map((row) => row[key]);
}

export const COMPARISON_CHARTS: {
  title: string;
  description: string;
  option(comparison: Comparison, palette: Palette): EChartsOption | undefined;
}[] = [
  {
    title: 'Volatility of futures',
    description: 'The realised volatility of each month ahead, beside the model’s',
    option: ({ volatility: rows }, palette) =>
      beside(
        { steps: column(rows, 'monthsAhead'), across: 'Months ahead', up: '% a year' },
        { Market: column(rows, 'realised') },
        column(rows, 'model'),
        palette,
      ),
  },
  {
    title: 'Volatility of calendar spreads',
    description:
      'The volatility of the spread from each product to the next, on days when it is small and on all days, beside the model’s',
    option: ({ spreads: rows }, palette) =>
      rows.length === 0
        ? undefined
        : beside(
            { steps: column(rows, 'monthsAhead'), across: 'Months ahead of the nearer leg', up: '% a year' },
            { 'When spreads are small': column(rows, 'nearZero'), 'All days': column(rows, 'realised') },
            column(rows, 'model'),
            palette,
          ),
  },
  {
    title: 'Size of spot moves',
    description: 'The root mean square move of the spot price over each number of trading days, beside the model’s',
    option: ({ variogram: rows }, palette) =>
      beside(
        { steps: column(rows, 'days'), across: 'Trading days', up: 'Typical move, %' },
        { Market: column(rows, 'realised') },
        column(rows, 'model'),
        palette,
      ),
  },
  {
    title: 'Extreme spot moves',
    description: 'The quantiles of the spot’s daily moves against the model’s and a normal distribution’s',
    option: ({ tails }, palette) => quantileChart(tails, true, palette, 'Model'),
  },
];
