/** The back-test as tables and in a sentence: for the screen, the report, the workbook and the command line. */
import type { Backtest, BacktestYear, HedgeTrade, Strategy, YearlyMean } from '../backtest/types';
import { unitsOf } from '../case/wording';
import type { Column } from './columns';
import { decimalsFor, formatNumber, formatPercent, formatPrice, formatVolume } from './numbers';

export const STRATEGY_LABELS: Record<Strategy, string> = {
  rollingIntrinsic: 'Rolling',
  spot: 'Spot',
  spotSameDay: 'Spot, same day',
  spotUnhedged: 'Unhedged',
  perfectForesight: 'Foresight',
};

export function yearLabel({ firstDay }: BacktestYear): string {
  return firstDay.slice(0, 4);
}

/** Writes a back-test's amounts, all with the same decimals. */
export function moneyFormat({ years }: Backtest): (amount: number) => string {
  const decimals = decimalsFor(Math.max(...years.map(({ promised }) => Math.abs(promised.value))));
  return (amount) => formatNumber(amount, decimals);
}

/** A year, or a statistic of all the years. */
export type YearRow = { label: string } & ({ year: BacktestYear } | { statistic: keyof YearlyMean });

/** Amounts above the intrinsic value. */
export function yearTable(backtest: Backtest): { columns: Column<YearRow>[]; rows: YearRow[] } {
  const { summary, years, bidAskSpread } = backtest;
  const format = moneyFormat(backtest);
  const column = (
    label: string,
    unit: string,
    all: YearlyMean | undefined,
    of: (year: BacktestYear) => number,
  ): Column<YearRow>[] =>
    all ? [{ label, unit, format, value: (row) => ('year' in row ? of(row.year) : all[row.statistic]) }] : [];
  const promised = (label: string, key: keyof BacktestYear['promised']): Column<YearRow>[] =>
    column(label, 'promised', summary.promised[key], (year) => (year.promised[key] ?? NaN) - year.intrinsic);
  const earned = (key: Strategy): Column<YearRow>[] =>
    column(STRATEGY_LABELS[key], 'earned', summary.earned[key], (year) => year.earned[key] - year.intrinsic);
  return {
    columns: [
      { label: 'Year', value: (row) => row.label },
      ...column('Intrinsic', 'itself', summary.intrinsic, (year) => year.intrinsic),
      ...promised('Extrinsic', 'value'),
      ...earned('spot'),
      ...earned('spotSameDay'),
      ...column('Hedging', 'cost, in Spot', bidAskSpread > 0 ? summary.hedgeCost : undefined, (year) => year.hedgeCost),
      ...promised('Rolling', 'rollingIntrinsic'),
      ...earned('rollingIntrinsic'),
      ...earned('spotUnhedged'),
      ...earned('perfectForesight'),
    ],
    rows: [
      { label: 'Mean', statistic: 'mean' },
      { label: '± error', statistic: 'standardError' },
      ...years.map((year) => ({ label: yearLabel(year), year })),
    ],
  };
}

export function hedgeColumns(backtest: Backtest): Column<HedgeTrade>[] {
  const units = unitsOf(backtest);
  const lots: Column<HedgeTrade> = { label: 'Lots', value: (trade) => trade.lots, format: formatVolume };
  return [
    { label: 'Trade date', value: ({ tradeDate }) => tradeDate },
    { label: 'Month', value: ({ firstDay }) => firstDay.slice(0, 7) },
    ...(backtest.inLots ? [lots] : []),
    { label: 'Bought', unit: units.volume, value: ({ volume }) => volume, format: formatVolume },
    { label: 'Settlement price', unit: units.price, value: ({ price }) => price, format: formatPrice },
    { label: 'Spread paid', unit: units.money, value: ({ cost }) => cost },
  ];
}

/** The finding in words: of one year, or of them all. */
export function verdict(backtest: Backtest, year?: BacktestYear): string {
  const { summary, years, currency } = backtest;
  const money = moneyFormat(backtest);
  if (year) {
    const { promised, earned } = year;
    return (
      `Valued on ${year.valuationDate} at ${money(promised.value)} ${currency}, of which ${money(year.intrinsic)} was intrinsic. ` +
      `Trading the spot price earned ${money(earned.spot)}, or ${money(earned.spotSameDay)} if it knew the same day’s futures.`
    );
  }
  // Two digits of the standard error are all that the means can bear.
  const step = 10 ** Math.floor(Math.log10(summary.earned.spot.standardError ?? 0) - 1);
  const rough = (amount: number): string => money(step > 0 ? step * Math.round(amount / step) : amount);
  const [spot, sameDay] = [summary.earned.spot, summary.earned.spotSameDay].map(
    ({ mean, standardError }) => rough(mean) + (standardError === null ? '' : ` ± ${rough(standardError)}`),
  );
  const paid = years.length > 1 && summary.paidShare;
  return (
    `${years.length > 1 ? `Over ${years.length} years` : 'In one year'} the model promised ${rough(summary.promised.value.mean)} ${currency} a year above the intrinsic value. ` +
    `Trading the spot price earned ${spot}, or ${sameDay} if it knew the same day’s futures.` +
    (paid
      ? ` With the standard errors, that is ${formatPercent(paid.low, 0)} to ${formatPercent(paid.high, 0)} of the promise.`
      : '')
  );
}
