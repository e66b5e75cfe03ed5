import type { EChartsOption } from 'echarts';
import type { FlowValuation, MonthExposure } from '../../../core/engines/results';
import type { Palette } from '../../stores/theme';
import { valueAxis } from '../../ui/charts/axes';
import { bars } from '../../ui/charts/bars';
import { bandKey } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import type { FlowWords } from '../../../core/export/contract-words';
import { formatMonth } from '../../ui/format/dates';
import { unitsOf, type Units } from '../../ui/format/labels';
import { formatPrice, formatVolume, NO_FIGURE } from '../../ui/format/numbers';

const HEDGE = 'Hedge (+ buy, − sell)';

/** Each month's expected volume in one direction, and the mean price at which it flows. */
interface Flow {
  name: string;
  colour: string;
  volumes: number[];
  prices: (number | null)[];
}

export function hedgesChart(
  months: MonthExposure[],
  units: Units,
  palette: Palette,
  flows: Flow[] = [],
): EChartsOption {
  const amount = (volume: number): string => `${formatVolume(Math.abs(volume))} ${units.volume}`;
  const hedges = months.map(({ hedge }) => hedge);
  const itemStyle = { opacity: 1, borderColor: palette.surface, borderWidth: 1 };
  return {
    legend: { data: [...flows.map(({ name }) => bandKey(name, 1)), HEDGE] },
    xAxis: { type: 'category', data: months.map(({ month }) => formatMonth(month)), axisTick: { show: false } },
    yAxis: valueAxis(units.volume, true),
    tooltip: tooltip(({ dataIndex: at }) => ({
      title: `${formatMonth(months[at].month)}, forward ${formatPrice(months[at].forward)} ${units.price}`,
      rows: [
        ...flows.map(({ name, colour, volumes, prices }) => ({
          label: name,
          value: prices[at] === null ? NO_FIGURE : `${amount(volumes[at])} at ${formatPrice(prices[at])}`,
          colour,
        })),
        { label: 'Hedge', value: `${hedges[at] < 0 ? 'sell' : 'buy'} ${amount(hedges[at])}`, colour: palette.text },
      ],
    })),
    series: [
      ...flows.map(({ name, colour, volumes }) => bars(name, volumes, colour, 'flows')),
      flows.length === 0
        ? bars(HEDGE, hedges, palette.series[0])
        : {
            type: 'scatter',
            name: HEDGE,
            color: palette.text,
            symbol: 'diamond',
            symbolSize: 10,
            itemStyle,
            data: hedges,
          },
    ],
  };
}

/** Where gas flows both ways, what is sold hangs below the axis. */
export function monthsChart(result: FlowValuation, { inward, outward }: FlowWords, palette: Palette): EChartsOption {
  const { months } = result;
  const bought = inward && {
    name: inward.done,
    colour: palette.series[0],
    volumes: months.map((month) => month.injected),
    prices: months.map((month) => month.injectionPrice),
  };
  const sold = {
    name: outward.done,
    colour: palette.series[1],
    volumes: months.map((month) => (inward ? -month.withdrawn : month.withdrawn)),
    prices: months.map((month) => month.withdrawalPrice),
  };
  return hedgesChart(months, unitsOf(result), palette, bought ? [bought, sold] : [sold]);
}
