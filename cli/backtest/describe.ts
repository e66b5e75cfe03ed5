import type { Bid } from '../../core/backtest/bid/types';
import type { Backtest } from '../../core/backtest/types';
import { verdict, yearTable, type YearRow } from '../../core/export/backtest-tables';
import { basisOf, bidColumns, feeSentence } from '../../core/export/bid-tables';
import type { Column } from '../../core/export/columns';
import { table } from '../print';

function tableOf<Row>(columns: Column<Row>[], rows: Row[]): string {
  const cell = ({ value, format }: Column<Row>, row: Row): string => {
    const found = value(row);
    return typeof found === 'number' ? (format?.(found) ?? String(found)) : (found ?? '-');
  };
  return table([
    columns.map(({ label }) => label),
    columns.map(({ unit = '' }) => unit),
    ...rows.map((row) => columns.map((column) => cell(column, row))),
  ]);
}

/** A terminal's other programs expect the plain hyphen as a minus. */
function plain(paragraphs: string[]): string[] {
  return paragraphs.map((paragraph) => paragraph.replaceAll('−', '-'));
}

export function describeBacktest(backtest: Backtest): string[] {
  const { name, currency, fitYears, years } = backtest;
  const model = fitYears
    ? `refitted on the ${fitYears === 1 ? 'year' : `${fitYears} years`} before each`
    : "with the case's model";
  const [mean, error, ...rows] = yearTable(backtest).rows;
  const dates: Column<YearRow>[] = [
    { label: 'First day', value: (row) => ('year' in row ? row.year.firstDay : row.label) },
    { label: 'Valued on', value: (row) => ('year' in row ? row.year.valuationDate : '') },
  ];
  return plain([
    `${name}\n${years.length} ${years.length > 1 ? 'years' : 'year'}, ${model}. ` +
      `Promised and earned are ${currency} above the intrinsic value.`,
    tableOf([...dates, ...yearTable(backtest).columns.slice(1)], [...rows, mean, { ...error, label: 'Std. error' }]),
    verdict(backtest),
  ]);
}

export function describeBid(bid: Bid): string[] {
  return plain([
    bid.name,
    tableOf(bidColumns(bid), bid.rows),
    feeSentence(bid),
    bid.rows.map((row) => `${row.label}: ${basisOf(row)}.`).join('\n'),
  ]);
}
