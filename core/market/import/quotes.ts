import { toIso } from '../../case/days';
import { readBook } from './answers';
import { readCurves } from './curves/curves';
import { openBook, type Source } from './source';
import type { Imported, ImportOptions, QuoteRow } from './types';

/** One trade date's forward quotes, from a file or pasted text. */
export function importQuotes(source: Source, options: ImportOptions = {}): Imported<QuoteRow> {
  const book = openBook(source);
  return readBook(book, options, (reading) =>
    readCurves(book, false, reading)
      .flatMap(({ quotes }) => quotes)
      .map(({ firstDay, lastDay, price }) => ({ firstDay: toIso(firstDay), lastDay: toIso(lastDay), price })),
  );
}
