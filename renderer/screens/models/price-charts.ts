import type { EChartsOption, LineSeriesOption } from 'echarts';
import type { IsoDay } from '../../../core/case/days';
import type { PriceDistribution, PriceFan } from '../../../core/engines/results';
import { dayAxis, logAxis, numberAxis, valueAxis } from '../../ui/charts/axes';
import { band, bandKey, line, lineKey, marker } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import { formatCompact, formatPrice } from '../../ui/format/numbers';
import { formatProbability, probabilitiesOf } from '../../../core/export/quantiles';
import type { Palette } from '../../stores/theme';

const BAND_OPACITY = 0.15;

/** A tail probability as the band that leaves it out on each side: 0.05 as 5–95%. */
export function bandName(tail: number): string {
  return `${formatProbability(tail).replace('%', '')}–${formatProbability(1 - tail)}`;
}

/** The fan's quantiles pair off from the outside in, around the median. */
export function fanChart(fan: PriceFan, day: IsoDay | undefined, priceUnit: string, palette: Palette): EChartsOption {
  const [blue, orange, , , , grey] = palette.series;
  const keys = probabilitiesOf(fan.quantiles);
  const tails = keys.filter((key) => Number(key) < 0.5);
  const forward = line('Forward', fan.forward, orange, { width: 2 });
  if (day && fan.dates.includes(day)) forward.markLine = marker({ xAxis: day }, '', palette);
  const pathsKey = fan.samplePaths.length > 0 ? [lineKey('Sample paths')] : [];
  return {
    legend: {
      data: [
        lineKey('Forward'),
        lineKey('Median'),
        ...tails.map((key, at) => bandKey(bandName(Number(key)), 1 - (1 - BAND_OPACITY) ** (at + 1))),
        ...pathsKey,
      ],
    },
    xAxis: dayAxis(fan.dates),
    yAxis: valueAxis(priceUnit),
    tooltip: tooltip(({ dataIndex: at }) => ({
      title: `${fan.dates[at]}, ${priceUnit}`,
      rows: [
        { label: 'Forward', value: formatPrice(fan.forward[at]), colour: orange },
        ...keys
          .toReversed()
          .map((key) => ({ label: formatProbability(key), value: formatPrice(fan.quantiles[key][at]), colour: blue })),
      ],
    })),
    series: [
      ...tails.flatMap((key, at) =>
        band(bandName(Number(key)), fan.quantiles[key], fan.quantiles[keys[keys.length - 1 - at]], blue, BAND_OPACITY),
      ),
      ...fan.samplePaths.map((path) => line('Sample paths', path, grey, { width: 0.8, opacity: 0.8 })),
      line('Median', fan.quantiles['0.5'], blue),
      forward,
    ],
  };
}

/** How many powers of ten below the peak the log scale reaches. */
const LOG_DECADES = 5;
/** On a linear scale the tails below this share of the peak are invisible, and only waste width. */
const VISIBLE_SHARE = 0.002;

export function densityChart(
  { density, chanceAbove }: PriceDistribution,
  logScale: boolean,
  priceUnit: string,
  palette: Palette,
): EChartsOption | undefined {
  const { prices } = density;
  if (prices.length === 0) return undefined;
  const [blue, orange, , , sky] = palette.series;
  const peak = Math.max(...density.lognormal);
  const floor = logScale ? 10 ** (Math.ceil(Math.log10(peak)) - LOG_DECADES) : VISIBLE_SHARE * peak;
  const visible = (_price: number, at: number): boolean =>
    Math.max(density.analytic[at], density.lognormal[at]) >= floor;
  const [first, last] = [prices.findIndex(visible), prices.findLastIndex(visible)];
  const points = (heights: number[]): (number | null)[][] =>
    prices.map((price, at) => [price, logScale && heights[at] < floor ? null : heights[at]]).slice(first, last + 1);

  const curves = [
    { name: 'Simulated', heights: density.simulated, colour: sky },
    { name: 'Analytic', heights: density.analytic, colour: blue },
    { name: 'Lognormal', heights: density.lognormal, colour: orange },
  ];
  const [simulated, analytic, lognormal] = curves.map(({ name, heights, colour }): LineSeriesOption =>
    line(name, points(heights), colour, { width: 1.8 }),
  );
  const heightUnit = `Per ${priceUnit}`;
  return {
    legend: { data: [bandKey('Simulated', 0.5), lineKey('Analytic'), lineKey('Lognormal', true)] },
    xAxis: numberAxis(`Spot price, ${priceUnit}`),
    yAxis: logScale ? logAxis(heightUnit, floor) : valueAxis(heightUnit, true),
    tooltip: tooltip(({ dataIndex }) => ({
      title: `${formatPrice(prices[first + dataIndex])} ${priceUnit}`,
      rows: curves.map(({ name, heights, colour }) => ({
        label: name,
        value: formatCompact(Number(heights[first + dataIndex].toPrecision(3))),
        colour,
      })),
    })),
    series: [
      { ...simulated, step: 'middle', lineStyle: { width: 0 }, areaStyle: { opacity: 0.4, origin: 'start' } },
      { ...lognormal, lineStyle: { width: 1.8, type: 'dashed' } },
      {
        ...analytic,
        markLine: chanceAbove && marker({ xAxis: chanceAbove.price }, formatPrice(chanceAbove.price), palette),
      },
    ],
  };
}
