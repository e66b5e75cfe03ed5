import type { EChartsOption } from 'echarts';
import type { Backtest, BacktestYear } from '../../../../core/backtest/types';
import { moneyFormat, STRATEGY_LABELS, yearLabel } from '../../../../core/export/backtest-tables';
import type { Palette } from '../../../stores/theme';
import { dayAxis, valueAxis } from '../../../ui/charts/axes';
import { bars } from '../../../ui/charts/bars';
import { bandKey, line, lineKey } from '../../../ui/charts/series';
import { tooltip } from '../../../ui/charts/tooltip';
import { unitsOf } from '../../../ui/format/labels';
import { formatPrice, formatVolume } from '../../../ui/format/numbers';

interface Series {
  name: string;
  colour: string;
  values: number[];
}

/** Each strategy keeps its colour from chart to chart. */
function coloursOf({ series }: Palette): Record<keyof typeof STRATEGY_LABELS, string> {
  const [spot, rollingIntrinsic, spotSameDay, spotUnhedged, , perfectForesight] = series;
  return { spot, rollingIntrinsic, spotSameDay, spotUnhedged, perfectForesight };
}

function seriesTooltip(
  titles: string[],
  series: Series[],
  format: (value: number) => string,
): EChartsOption['tooltip'] {
  return tooltip(({ dataIndex }) => ({
    title: titles[dataIndex],
    rows: series.map(({ name, colour, values }) => ({ label: name, value: format(values[dataIndex]), colour })),
  }));
}

export function yearsChart(backtest: Backtest, palette: Palette): EChartsOption {
  const { years, currency } = backtest;
  const colours = coloursOf(palette);
  const series: Series[] = [
    { name: 'Promised', colour: palette.muted, values: years.map((year) => year.promised.value - year.intrinsic) },
    ...(['spot', 'spotSameDay'] as const).map((key) => ({
      name: STRATEGY_LABELS[key],
      colour: colours[key],
      values: years.map((year) => year.earned[key] - year.intrinsic),
    })),
  ];
  const titles = years.map((year) => `${yearLabel(year)}: above intrinsic, ${currency}`);
  return {
    legend: { data: series.map(({ name }) => bandKey(name, 1)) },
    xAxis: { type: 'category', data: years.map(yearLabel), axisTick: { show: false } },
    yAxis: valueAxis(currency, true),
    tooltip: seriesTooltip(titles, series, moneyFormat(backtest)),
    series: series.map(({ name, values, colour }) => ({ ...bars(name, values, colour), barGap: 0 })),
  };
}

export function yearCharts(
  backtest: Backtest,
  { days, promised }: BacktestYear,
  palette: Palette,
): Record<'stock' | 'prices' | 'profit', EChartsOption> {
  const units = unitsOf(backtest);
  const colours = coloursOf(palette);
  const strategies = <Key extends keyof typeof colours>(values: Record<Key, number[]>, keys: Key[]): Series[] =>
    keys.map((key) => ({ name: STRATEGY_LABELS[key], colour: colours[key], values: values[key] }));
  const chart = (unit: string, format: (value: number) => string, series: Series[]): EChartsOption => ({
    legend: { data: series.map(({ name }) => lineKey(name)) },
    xAxis: dayAxis(days.date),
    yAxis: valueAxis(unit),
    tooltip: seriesTooltip(
      days.date.map((date) => `${date}, ${unit}`),
      series,
      format,
    ),
    series: series.map(({ name, values, colour }, at) => ({
      ...line(name, values, colour),
      z: series.length - at + 1,
    })),
  });
  const profits = strategies(days.profit, ['spot', 'spotSameDay', 'rollingIntrinsic']);
  const promise = { name: 'Promised', colour: palette.muted, values: days.date.map(() => promised.value) };
  return {
    stock: chart(units.volume, formatVolume, strategies(days.stock, ['spot', 'rollingIntrinsic', 'perfectForesight'])),
    prices: chart(units.price, formatPrice, [
      { name: 'Spot', colour: colours.spot, values: days.spot },
      { name: 'Last settlement', colour: colours.rollingIntrinsic, values: days.lastSettlement },
      { name: 'Curve when valued', colour: palette.muted, values: days.forward },
    ]),
    profit: chart(units.money, moneyFormat(backtest), [...profits, promise]),
  };
}
