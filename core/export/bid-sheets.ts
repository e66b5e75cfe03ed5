import type { Bid } from '../backtest/bid/types';
import type { Remarks } from '../backtest/remarks';
import type { Backtest } from '../backtest/types';
import { hedgeColumns, verdict, yearLabel, yearTable } from './backtest-tables';
import { bidFileColumns, feeSentence } from './bid-tables';
import { tableRows, type Entry } from './spreadsheet';

function remarkRows(finding: string, { warnings, notes }: Remarks): Entry[][] {
  const rows = (label: string, remarks: string[]): Entry[][] => remarks.map((remark) => [`${label}: ${remark}`]);
  return [[], [finding], ...rows('Warning', warnings), ...rows('Note', notes)];
}

function hedgeRows(backtest: Backtest): Entry[][] {
  const trades = backtest.years.flatMap((year) => year.hedges.map((trade) => ({ ...trade, year: yearLabel(year) })));
  const columns = [{ label: 'Year', value: ({ year }: { year: string }): string => year }, ...hedgeColumns(backtest)];
  return tableRows<(typeof trades)[number]>(columns, trades, 'Trade date', 'Month');
}

/** A workbook's sheets for a run's bid and back-test, each with its warnings under the figures. */
export function bidSheets({
  bid,
  backtest,
}: {
  bid?: Bid;
  backtest?: Backtest;
}): Record<string, Entry[][] | undefined> {
  const years = backtest && yearTable(backtest);
  return {
    Bid: bid && [...tableRows(bidFileColumns(bid), bid.rows), ...remarkRows(feeSentence(bid), bid)],
    'Back-test': years && [
      ...tableRows(years.columns, years.rows),
      ...remarkRows(
        `Promised and earned are ${backtest.currency} above the intrinsic value. ${verdict(backtest)}`,
        backtest,
      ),
    ],
    'Back-test hedges': backtest && hedgeRows(backtest),
  };
}
