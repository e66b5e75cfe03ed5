import type { EChartsOption } from 'echarts';
import type { StorageDay, StorageValuation } from '../../../core/engines/results';
import { dayAxis, valueAxis } from '../../ui/charts/axes';
import { band, bandKey, line, lineKey } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import { formatMonth } from '../../ui/format/dates';
import { unitsOf } from '../../ui/format/labels';
import { formatPrice, formatVolume, NO_FIGURE } from '../../ui/format/numbers';
import type { Palette } from '../../stores/theme';

export function inventoryChart({ days, unit }: StorageValuation, palette: Palette): EChartsOption {
  const [blue, orange, , , , grey] = palette.series;
  const quantile = (key: string): number[] => days.map((day) => day.inventoryQuantiles[key]);
  const range = (low: number, high: number): string => `${formatVolume(low)} to ${formatVolume(high)}`;
  return {
    legend: {
      data: [
        lineKey('Mean'),
        bandKey('25–75%', 0.45),
        bandKey('5–95%', 0.22),
        lineKey('Intrinsic', true),
        bandKey('Feasible', 0.25),
      ],
    },
    xAxis: dayAxis(days.map((day) => day.date)),
    yAxis: valueAxis(unit, true),
    tooltip: tooltip(({ dataIndex }) => {
      const { date, inventoryQuantiles: stock, ...day } = days[dataIndex];
      return {
        title: `Closing stock on ${date}, ${unit}`,
        rows: [
          { label: 'Mean', value: formatVolume(day.meanInventory), colour: blue },
          { label: 'Median', value: formatVolume(stock['0.5']) },
          { label: '25–75%', value: range(stock['0.25'], stock['0.75']) },
          { label: '5–95%', value: range(stock['0.05'], stock['0.95']) },
          { label: 'Intrinsic', value: formatVolume(day.intrinsicInventory), colour: orange },
          { label: 'Feasible', value: range(day.minInventory, day.maxInventory), colour: grey },
        ],
      };
    }),
    series: [
      ...band(
        'Feasible',
        days.map((day) => day.minInventory),
        days.map((day) => day.maxInventory),
        grey,
        0.13,
      ),
      ...band('5–95%', quantile('0.05'), quantile('0.95'), blue, 0.17),
      ...band('25–75%', quantile('0.25'), quantile('0.75'), blue, 0.28),
      line(
        'Intrinsic',
        days.map((day) => day.intrinsicInventory),
        orange,
        { type: 'dashed' },
      ),
      line(
        'Mean',
        days.map((day) => day.meanInventory),
        blue,
        { width: 2 },
      ),
    ],
  };
}

const OUTLYING_SHARE = 0.03;
/** On a flat curve, a tighter axis would show nothing but simulation noise. */
const LEAST_REACH = 0.01;

/** The last few days' triggers follow the terminal rule far from the curve, and would flatten all the rest. */
function triggerRange(days: StorageDay[]): { min: number; max: number } {
  const triggers = days
    .flatMap((day) => [day.injectBelow, day.withdrawAbove])
    .filter((price) => price !== null)
    .sort((a, b) => a - b);
  const outlying = Math.floor(OUTLYING_SHARE * triggers.length);
  const level = days[0].forward;
  const shown = [
    level * (1 - LEAST_REACH),
    level * (1 + LEAST_REACH),
    ...triggers.slice(outlying, triggers.length - outlying),
    ...days.map((day) => day.forward),
  ];
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  const tick = 10 ** Math.floor(Math.log10((high - low) / 2));
  return { min: tick * Math.floor(low / tick - 0.2), max: tick * Math.ceil(high / tick + 0.2) };
}

/** Ends a line on its last day inside the axis, so that it does not plunge through the edge. */
function endedInRange(prices: (number | null)[], { min, max }: { min: number; max: number }): (number | null)[] {
  const last = prices.findLastIndex((price) => price !== null && price >= min && price <= max);
  return prices.map((price, at) => (at <= last ? price : null));
}

export function triggersChart(result: StorageValuation, palette: Palette): EChartsOption {
  const { days } = result;
  const { price } = unitsOf(result);
  const range = triggerRange(days);
  const lines = [
    { name: 'Withdraw above', colour: palette.series[1], prices: days.map((day) => day.withdrawAbove) },
    { name: 'Forward', colour: palette.muted, prices: days.map((day) => day.forward) },
    { name: 'Inject below', colour: palette.series[0], prices: days.map((day) => day.injectBelow) },
  ];
  return {
    legend: { data: lines.map(({ name }) => lineKey(name)) },
    xAxis: dayAxis(days.map((day) => day.date)),
    yAxis: { ...valueAxis(price), ...range, splitNumber: 5 },
    tooltip: tooltip(({ dataIndex }) => ({
      title: `${days[dataIndex].date} at the median stock, ${price}`,
      rows: lines.map(({ name, colour, prices }) => ({ label: name, value: formatPrice(prices[dataIndex]), colour })),
    })),
    series: lines.map(({ name, colour, prices }) => line(name, endedInRange(prices, range), colour)),
  };
}

export function monthsChart(result: StorageValuation, palette: Palette): EChartsOption {
  const { months } = result;
  const units = unitsOf(result);
  const [blue, orange] = palette.series;
  const flow = (volume: number, price: number | null): string =>
    price === null ? NO_FIGURE : `${formatVolume(volume)} ${units.volume} at ${formatPrice(price)}`;
  const bars = { type: 'bar', stack: 'flows', barMaxWidth: 34 } as const;
  return {
    legend: { data: [bandKey('Injected', 1), bandKey('Withdrawn', 1), 'Hedge (+ buy, − sell)'] },
    xAxis: {
      type: 'category',
      data: months.map(({ month }) => formatMonth(month)),
      axisTick: { show: false },
      axisLabel: { interval: months.length <= 13 ? 0 : 'auto' },
    },
    yAxis: valueAxis(units.volume, true),
    tooltip: tooltip(({ dataIndex }) => {
      const month = months[dataIndex];
      return {
        title: `${formatMonth(month.month)}, forward ${formatPrice(month.forward)} ${units.price}`,
        rows: [
          { label: 'Injected', value: flow(month.injected, month.injectionPrice), colour: blue },
          { label: 'Withdrawn', value: flow(month.withdrawn, month.withdrawalPrice), colour: orange },
          {
            label: 'Hedge',
            value: `${month.hedge < 0 ? 'sell' : 'buy'} ${formatVolume(Math.abs(month.hedge))} ${units.volume}`,
            colour: palette.text,
          },
        ],
      };
    }),
    series: [
      { ...bars, name: 'Injected', color: blue, data: months.map((month) => month.injected) },
      { ...bars, name: 'Withdrawn', color: orange, data: months.map((month) => -month.withdrawn) },
      {
        type: 'scatter',
        name: 'Hedge (+ buy, − sell)',
        color: palette.text,
        symbol: 'diamond',
        symbolSize: 10,
        itemStyle: { opacity: 1, borderColor: palette.surface, borderWidth: 1 },
        data: months.map((month) => month.hedge),
      },
    ],
  };
}
