import type { Backtest, BacktestYear, Strategy, YearlyMean } from '../../../../core/backtest/types';
import { decimalsFor, formatNumber } from '../../../ui/format/numbers';
import type { Column } from '../../../ui/tables/columns';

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

export function yearTable(backtest: Backtest): { columns: Column<YearRow>[]; rows: YearRow[] } {
  const { summary, years } = backtest;
  const format = moneyFormat(backtest);
  const column = (
    label: string,
    unit: string,
    all: YearlyMean,
    of: (year: BacktestYear) => number,
  ): Column<YearRow> => ({
    label,
    unit,
    format,
    value: (row) => ('year' in row ? of(row.year) : all[row.statistic]),
  });
  const promised = (label: string, key: keyof BacktestYear['promised']): Column<YearRow> =>
    column(label, 'promised', summary.promised[key], (year) => year.promised[key] - year.intrinsic);
  const earned = (key: Strategy): Column<YearRow> =>
    column(STRATEGY_LABELS[key], 'earned', summary.earned[key], (year) => year.earned[key] - year.intrinsic);
  return {
    columns: [
      { label: 'Year', value: (row) => row.label },
      column('Intrinsic', 'itself', summary.intrinsic, (year) => year.intrinsic),
      promised('Extrinsic', 'value'),
      earned('spot'),
      earned('spotSameDay'),
      promised('Rolling', 'rollingIntrinsic'),
      earned('rollingIntrinsic'),
      earned('spotUnhedged'),
      earned('perfectForesight'),
    ],
    rows: [
      { label: 'Mean', statistic: 'mean' },
      { label: '± error', statistic: 'standardError' },
      ...years.map((year) => ({ label: yearLabel(year), year })),
    ],
  };
}

/** The finding in a sentence: of one year, or of them all. */
export function verdict(backtest: Backtest, year?: BacktestYear): string {
  const { summary, years, currency } = backtest;
  const money = moneyFormat(backtest);
  if (year) {
    const { promised, earned } = year;
    return (
      `Valued on ${year.valuationDate} at ${money(promised.value)} ${currency}, of which ${money(year.intrinsic)} was intrinsic. ` +
      `Deciding on the spot price earned ${money(earned.spot)}, or ${money(earned.spotSameDay)} with the same day’s settlement.`
    );
  }
  const [spot, sameDay] = [summary.earned.spot, summary.earned.spotSameDay].map(
    ({ mean, standardError }) => money(mean) + (standardError === null ? '' : ` ± ${money(standardError)}`),
  );
  return (
    `${years.length > 1 ? `Over ${years.length} years` : 'In one year'} the model promised ${money(summary.promised.value.mean)} ${currency} a year above intrinsic. ` +
    `Deciding on the spot price earned ${spot}, or ${sameDay} with the same day’s settlement.`
  );
}
