import type { EChartsOption } from 'echarts';
import type { FlowValuation, StorageDay } from '../../../core/engines/results';
import { dayAxis, valueAxis } from '../../ui/charts/axes';
import { band, bandKey, line, lineKey } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import type { FlowWords } from '../../../core/export/contract-words';
import { unitsOf } from '../../ui/format/labels';
import { formatPrice, formatVolume } from '../../ui/format/numbers';
import type { Palette } from '../../stores/theme';
import { triggerLines } from '../../../core/export/valuation/ladder';

export function stockChart({ days, unit }: FlowValuation, words: FlowWords, palette: Palette): EChartsOption {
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
        title: `${words.stock} at the close of ${date}, ${unit}`,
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

export function triggersChart(result: FlowValuation, words: FlowWords, palette: Palette): EChartsOption {
  const { days } = result;
  const { price } = unitsOf(result);
  const range = triggerRange(days);
  const lines = [
    ...triggerLines(words).map(({ key, name }) => ({
      name,
      colour: palette.series[key === 'injectBelow' ? 0 : 1],
      prices: days.map((day) => day[key]),
    })),
    { name: 'Forward', colour: palette.muted, prices: days.map((day) => day.forward) },
  ];
  return {
    legend: { data: lines.map(({ name }) => lineKey(name)) },
    xAxis: dayAxis(days.map((day) => day.date)),
    yAxis: { ...valueAxis(price), ...range, splitNumber: 5 },
    tooltip: tooltip(({ dataIndex }) => ({
      title: `${days[dataIndex].date} on the median path, ${price}`,
      rows: lines.map(({ name, colour, prices }) => ({ label: name, value: formatPrice(prices[dataIndex]), colour })),
    })),
    series: lines.map(({ name, colour, prices }) => line(name, endedInRange(prices, range), colour)),
  };
}
