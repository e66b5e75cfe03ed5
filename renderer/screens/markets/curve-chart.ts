import type { EChartsOption } from 'echarts';
import { toIso, type Day } from '../../../core/case/days';
import type { DailyCurve } from '../../../core/market/curve';
import { periodLabel } from '../../../core/market/periods';
import type { ResolvedQuote } from '../../../core/market/quotes';
import { dayAxis, valueAxis } from '../../ui/charts/axes';
import { line, lineKey } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import { formatPrice } from '../../ui/format/numbers';
import type { Palette } from '../../stores/theme';

const QUOTES_IN_A_TOOLTIP = 6;

/** The daily prices, over each quote drawn as a bar across its period. Estimated days are dashed. */
export function curveChart(
  daily: DailyCurve,
  quotes: ResolvedQuote[],
  estimated: [Day, number][],
  priceUnit: string,
  palette: Palette,
): EChartsOption {
  const [blue, orange, green] = palette.series;
  const start = Math.min(daily.firstDay, estimated.at(0)?.[0] ?? Infinity);
  const before = daily.firstDay - start;
  const dates = Array.from({ length: before + daily.prices.length }, (_, at) => toIso(start + at));
  const estimates = new Map(estimated);
  const bars = quotes
    .filter(({ firstDay, lastDay }) => lastDay > firstDay)
    .flatMap(({ firstDay, lastDay, price }) => [
      [firstDay - start, price],
      [lastDay - start, price],
      [lastDay - start, NaN],
    ]);
  return {
    legend: {
      data: [lineKey('Daily curve'), lineKey('Quotes'), ...(estimated.length > 0 ? [lineKey('Estimated')] : [])],
    },
    xAxis: dayAxis(dates),
    yAxis: valueAxis(priceUnit),
    tooltip: tooltip(({ value }) => {
      const [at] = value as number[];
      const day = start + at;
      const covering = quotes
        .filter(({ firstDay, lastDay }) => firstDay <= day && day <= lastDay)
        .slice(0, QUOTES_IN_A_TOOLTIP);
      return {
        title: dates[at],
        rows: [
          {
            label: estimates.has(day) ? 'Estimated' : 'Daily curve',
            value: formatPrice(estimates.get(day) ?? daily.prices[at - before] ?? NaN),
            colour: blue,
          },
          ...covering.map((quote) => ({ label: periodLabel(quote), value: formatPrice(quote.price), colour: orange })),
        ],
      };
    }),
    series: [
      {
        ...line(
          'Daily curve',
          Array.from(daily.prices, (price, at) => [before + at, price]),
          blue,
        ),
        z: 4,
      },
      line('Quotes', bars, orange, { width: 5, opacity: 0.55 }),
      line(
        'Estimated',
        estimated.map(([day, price]) => [day - start, price]),
        green,
        { type: 'dashed' },
      ),
    ],
  };
}
