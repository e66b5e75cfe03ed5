import type { EChartsOption } from 'echarts';
import { toIso } from '../../../core/case/days';
import type { DailyCurve } from '../../../core/market/curve';
import { periodLabel } from '../../../core/market/periods';
import type { ResolvedQuote } from '../../../core/market/quotes';
import { dayAxis, valueAxis } from '../../ui/charts/axes';
import { line, lineKey } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import { formatPrice } from '../../ui/format/numbers';
import type { Palette } from '../../stores/theme';

const QUOTES_IN_A_TOOLTIP = 6;

/** The daily prices, over each quote drawn as a bar across its period. */
export function curveChart(
  daily: DailyCurve,
  quotes: ResolvedQuote[],
  priceUnit: string,
  palette: Palette,
): EChartsOption {
  const [blue, orange] = palette.series;
  const dates = Array.from(daily.prices, (_, at) => toIso(daily.firstDay + at));
  const bars = quotes
    .filter(({ firstDay, lastDay }) => lastDay > firstDay)
    .flatMap(({ firstDay, lastDay, price }) => [
      [firstDay - daily.firstDay, price],
      [lastDay - daily.firstDay, price],
      [lastDay - daily.firstDay, NaN],
    ]);
  return {
    legend: { data: [lineKey('Daily curve'), lineKey('Quotes')] },
    xAxis: dayAxis(dates),
    yAxis: valueAxis(priceUnit),
    tooltip: tooltip(({ value }) => {
      const [at] = value as number[];
      const day = daily.firstDay + at;
      const covering = quotes
        .filter(({ firstDay, lastDay }) => firstDay <= day && day <= lastDay)
        .slice(0, QUOTES_IN_A_TOOLTIP);
      return {
        title: dates[at],
        rows: [
          { label: 'Daily curve', value: formatPrice(daily.prices[at]), colour: blue },
          ...covering.map((quote) => ({ label: periodLabel(quote), value: formatPrice(quote.price), colour: orange })),
        ],
      };
    }),
    series: [
      {
        ...line(
          'Daily curve',
          Array.from(daily.prices, (price, at) => [at, price]),
          blue,
        ),
        z: 4,
      },
      line('Quotes', bars, orange, { width: 5, opacity: 0.55 }),
    ],
  };
}
