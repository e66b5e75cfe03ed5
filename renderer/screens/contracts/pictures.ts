import type { EChartsOption, LineSeriesOption } from 'echarts';
import { toIso } from '../../../core/case/days';
import type { AsianTerms } from '../../../core/case/schema';
import type { RateTable } from '../../../core/contracts/storage/ratchets';
import { dayAxis, numberAxis, valueAxis } from '../../ui/charts/axes';
import { band, bandKey, line, lineKey, marker } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import type { Units } from '../../ui/format/labels';
import { formatNumber, formatPercent, formatPrice, formatVolume } from '../../ui/format/numbers';
import type { Palette } from '../../stores/theme';
import type { CheckedContract } from './check';

/** The feasible band under the dated limits. */
export function bandPicture(
  { schedule, band: feasible }: CheckedContract,
  units: Units,
  palette: Palette,
): EChartsOption | undefined {
  if (!schedule || !feasible) return undefined;
  const { days } = schedule;
  const [blue, orange, , , , grey] = palette.series;
  const limits = (side: 'min' | 'max'): (number | null)[] =>
    days.map((day) => (day[side].field.startsWith('contract.inventoryLimits') ? day[side].stock : null));
  const limitLines = [limits('min'), limits('max')]
    .filter((stocks) => stocks.some((stock) => stock !== null))
    .map((stocks): LineSeriesOption => ({
      ...line('Limits', stocks, orange, { width: 2 }),
      symbol: 'circle',
      showSymbol: true,
      showAllSymbol: true,
      symbolSize: (_value: unknown, { dataIndex: at }: { dataIndex: number }) =>
        stocks[at] === stocks[at - 1] && stocks[at] === stocks[at + 1] ? 0 : 6,
      step: 'middle',
    }));
  const top = Math.max(...feasible.max);
  const reduced = days.map((day) => (Math.min(day.injectionShare, day.withdrawalShare) < 1 ? top : null));
  const outages = reduced.includes(top)
    ? [
        {
          type: 'bar' as const,
          name: 'Reduced rates',
          data: reduced,
          color: grey,
          barCategoryGap: 0,
          itemStyle: { opacity: 0.35 },
          silent: true,
        },
      ]
    : [];
  return {
    legend: {
      data: [
        bandKey('Feasible', 0.4),
        ...limitLines.slice(0, 1).map(() => lineKey('Limits')),
        ...outages.map(() => bandKey('Reduced rates', 0.35)),
      ],
    },
    xAxis: dayAxis(feasible.dates),
    yAxis: valueAxis(units.volume, true),
    tooltip: tooltip(({ dataIndex: at }) => ({
      title: `Close of ${toIso(days[at].day)}`,
      rows: [
        { label: 'Most', value: `${formatVolume(feasible.max[at])} ${units.volume}`, colour: blue },
        { label: 'Least', value: `${formatVolume(feasible.min[at])} ${units.volume}`, colour: blue },
        ...(reduced[at] === null
          ? []
          : [
              { label: 'Injection available', value: formatPercent(days[at].injectionShare, 0) },
              { label: 'Withdrawal available', value: formatPercent(days[at].withdrawalShare, 0) },
            ]),
      ],
    })),
    series: [
      ...band('Feasible', feasible.min, feasible.max, blue, 0.2),
      line('Feasible', feasible.min, blue),
      line('Feasible', feasible.max, blue),
      ...limitLines,
      ...outages,
    ],
  };
}

/** Both ends of each segment, as [stock, injection rate, withdrawal rate]. */
function corners(rates: RateTable, capacity: number): number[][] {
  return rates
    .filter(({ from }) => from <= capacity)
    .flatMap((segment, at) =>
      [segment.from, Math.min(rates[at + 1]?.from ?? capacity, capacity)].map((stock) => [
        stock,
        segment.injection + segment.injectionSlope * (stock - segment.from),
        segment.withdrawal + segment.withdrawalSlope * (stock - segment.from),
      ]),
    );
}

export function ratesPicture(rates: RateTable, capacity: number, units: Units, palette: Palette): EChartsOption {
  const points = corners(rates, capacity);
  const [blue, orange] = palette.series;
  return {
    legend: { data: [lineKey('Injection'), lineKey('Withdrawal', true)] },
    xAxis: { ...numberAxis(`Opening stock, ${units.volume}`), min: 0, max: capacity },
    yAxis: valueAxis(`${units.volume}/day`, true),
    tooltip: tooltip(({ value }) => {
      const [stock, injection, withdrawal] = points.findLast(([at]) => at === (value as number[])[0]) ?? points[0];
      return {
        title: `At ${formatVolume(stock)} ${units.volume}`,
        rows: [
          { label: 'Injection', value: formatVolume(injection), colour: blue },
          { label: 'Withdrawal', value: formatVolume(withdrawal), colour: orange },
        ],
      };
    }),
    series: [
      line(
        'Injection',
        points.map(([stock, rate]) => [stock, rate]),
        blue,
        { width: 2 },
      ),
      line(
        'Withdrawal',
        points.map(([stock, , rate]) => [stock, rate]),
        orange,
        { width: 2, type: 'dashed' },
      ),
    ],
  };
}

const PAYOFF_POINTS = 100;

export function payoffPicture(
  { right, strike, volume = 1 }: AsianTerms,
  units: Units,
  palette: Palette,
): EChartsOption {
  const reach = Math.abs(strike) / 2 || 1;
  const points = Array.from({ length: PAYOFF_POINTS + 1 }, (_, at) => {
    const beyondStrike = reach * ((2 * at) / PAYOFF_POINTS - 1);
    return [strike + beyondStrike, volume * Math.max(0, right === 'call' ? beyondStrike : -beyondStrike)];
  });
  return {
    xAxis: numberAxis(`Average price, ${units.price}`),
    yAxis: valueAxis(units.money, true),
    tooltip: tooltip(({ dataIndex: at }) => ({
      title: `Average of ${formatPrice(points[at][0])} ${units.price}`,
      rows: [{ label: 'Payoff', value: `${formatNumber(points[at][1])} ${units.money}`, colour: palette.series[0] }],
    })),
    series: [
      {
        ...line('Payoff', points, palette.series[0], { width: 2 }),
        areaStyle: { opacity: 0.15 },
        markLine: marker({ xAxis: strike }, 'Strike', palette),
      },
    ],
  };
}
