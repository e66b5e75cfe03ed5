/** What a file says of its prices in words: their currency, unit and hub. */
import { hubNamedIn } from '../../known-hubs';
import { describeDenomination } from '../../units';
import { instrumentNamed } from '../cells/instruments';
import { denominationIn, denominationOfSymbol } from '../cells/denomination';
import { isHeaded, roleOf } from '../cells/headings';
import { captionsAt, sampleOf, valuesIn, type Table } from '../layout/table';
import { Reading } from '../reading';
import type { Entry } from './placing';
import type { PriceTable } from './price-table';

export function textsOf(table: Table, entries: Entry[], price: number, titles: string[]): PriceTable['texts'] {
  const sample = sampleOf(entries.map(({ row }) => row));
  const worded = [...table.names.keys()].filter(
    (column) => column !== price && roleOf(table.names[column]) !== 'expiry',
  );
  const rows = worded.flatMap((column) =>
    valuesIn(sample, column)
      .filter((text) => /\p{L}{2}/u.test(text))
      .slice(0, 5),
  );
  return { rows, headings: [table.names[price], ...captionsAt(table, price)], titles };
}

/** A text, and the product in it however its number is read: `NGJ27` and `NG01` are both `NG`. */
function symbolsIn(text: string): string[] {
  return [text, ...[false, true].map((numbered) => instrumentNamed(text, numbered)?.product ?? '')];
}

export function noteDenomination({ entries, table, texts }: PriceTable, price: number, reading: Reading): void {
  const rows = sampleOf(entries.map(({ row }) => row));
  const stating = [...table.names.keys()].filter(
    (column) => column === price || isHeaded(table.names[column], 'denomination'),
  );
  const cells = stating.flatMap((column) => valuesIn(rows, column).filter((text) => /[^\d.,-]/.test(text)));
  const stated = denominationIn([
    cells,
    texts.headings.slice(0, 1),
    texts.headings,
    texts.rows.filter((text) => /\/|per /.test(text)),
    texts.titles,
  ]);
  const symbols = [...texts.rows.slice(0, 50), ...texts.headings.slice(0, 1)].flatMap(symbolsIn);
  const symbol = stated.currency || stated.unit ? undefined : symbols.find(denominationOfSymbol);
  const implied = symbol === undefined ? undefined : denominationOfSymbol(symbol);
  if (implied) reading.notes.push(`The symbol ${symbol} is quoted in ${describeDenomination(implied)}.`);
  for (const key of ['currency', 'unit'] as const)
    if (implied ?? stated[key]) reading.facts[key] = (implied ?? stated)[key];
}

export function noteHub({ texts }: PriceTable, reading: Reading): void {
  const products = texts.rows.slice(0, 50).flatMap(symbolsIn);
  const hub = [texts.headings, products, texts.titles].map((tier) => hubNamedIn(tier.join(' '))).find(Boolean);
  if (hub) reading.facts.hub = hub;
}
