import { parsePeriod, productPeriod } from '../../periods';
import { denominationOfSymbol } from '../cells/denomination';
import { isHeaded } from '../cells/headings';
import { cellDates, type Classifier } from '../cells/times';
import { quoted, type Reading } from '../reading';
import { cellAt, countKinds, sampleOf, withColumn, type Table } from './table';

const CODE = /(?<![a-z\d])[a-z]{2,5}[fghjkmnquvxz]\d\d(?![a-z\d])/gi;

/** The one future's code, such as `NGF28`, that stands in a table's titles or its file's name. */
export function futureNamedOver(table: Table, fileName = ''): string | undefined {
  const texts = [fileName, ...table.above.slice(-10).flatMap(({ cells }) => cells.map(String))];
  const traded = table.names.some((name) => isHeaded(name, /^(?:open|high|low|settle)/));
  const codes = texts
    .flatMap((text) => text.slice(0, 300).match(CODE) ?? [])
    .map((code) => code.toUpperCase())
    .filter((code) => {
      const product = productPeriod(code)?.product;
      return product && (traded || denominationOfSymbol(product));
    });
  return new Set(codes).size === 1 ? codes[0] : undefined;
}

/** Gives a table of bare trade dates a column for the future that is named over it. */
export function withNamedFuture(table: Table, reading: Reading, kindOf: Classifier): Table {
  const code = futureNamedOver(table, reading.options.fileName);
  const period = code && parsePeriod(code);
  if (!period || table.melted || reading.options.dateColumn !== undefined) return table;
  const counts = countKinds(table.rows, kindOf);
  const [dates, ...others] = [...counts.keys()].filter((column) => counts[column].date > 0);
  if (dates === undefined || others.length > 0 || counts.some(({ label, relative }) => label + relative > 1))
    return table;
  const beforeDelivery = sampleOf(table.rows).every((row) => {
    const { dmy, mdy } = cellDates(cellAt(row, dates));
    return (dmy ?? mdy) === undefined || [dmy, mdy].some((day) => day !== undefined && day < period.firstDay);
  });
  if (!beforeDelivery) return table;
  reading.notes.push(`The prices are those of the future ${quoted(code)}, as the file's name or title says.`);
  return withColumn(table, 'Future', () => code);
}
