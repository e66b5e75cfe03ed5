import type { EChartsOption } from 'echarts';
import { dayWords } from '../../../core/case/day-words';
import type { ProfitDay } from '../../../core/desk/close/report';
import type { Palette } from '../../stores/theme';
import { valueAxis } from '../../ui/charts/axes';
import { bars } from '../../ui/charts/bars';
import { line, lineKey } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import { formatSigned } from '../../ui/format/numbers';

/** The periods of a P&L. A running total starts again where a date's first `shared` characters change. */
export const PERIODS = {
  monthToDate: { label: 'Month to date', shared: 7 },
  yearToDate: { label: 'Year to date', shared: 4 },
  sinceStart: { label: 'Since start', shared: 0 },
};
export type Period = keyof typeof PERIODS;

/** Each close's P&L in the latest period, and its running total. */
export function profitChart(
  { currency, days: all }: { currency: string; days: ProfitDay[] },
  period: Period,
  decimals: number,
  palette: Palette,
): EChartsOption {
  const { label, shared } = PERIODS[period];
  const days = all.filter(({ date }) => all[all.length - 1].date.startsWith(date.slice(0, shared)));
  const [blue, , , , , grey] = palette.series;
  const money = (amount: number): string => `${formatSigned(amount, decimals)} ${currency}`;
  return {
    legend: { data: [{ name: 'Day', icon: 'rect' }, lineKey(label)] },
    xAxis: { type: 'category', data: days.map(({ date }) => date), axisLine: { onZero: false } },
    yAxis: valueAxis(currency, true),
    tooltip: tooltip(({ dataIndex }) => ({
      title: dayWords(days[dataIndex].date),
      rows: [
        { label: 'Day', value: money(days[dataIndex].profit.total), colour: grey },
        { label, value: money(days[dataIndex][period]), colour: blue },
      ],
    })),
    series: [
      bars(
        'Day',
        days.map(({ profit }) => profit.total),
        grey,
      ),
      line(
        label,
        days.map((day) => day[period]),
        blue,
      ),
    ],
  };
}
