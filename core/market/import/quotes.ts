import { toIso } from '../../case/days';
import { readWithAnswers } from './answers';
import { readCurves } from './curves/curves';
import { parseFile, type Source } from './source';
import type { Imported, ImportOptions, QuoteRow } from './types';

/** One trade date's forward quotes, from a file or pasted text. */
export function importQuotes(source: Source, options: ImportOptions = {}): Imported<QuoteRow> {
  const file = parseFile(source);
  return readWithAnswers(file, options, (reading) =>
    readCurves(file, false, reading)
      .flatMap(({ quotes }) => quotes)
      .map(({ firstDay, lastDay, price }) => ({ firstDay: toIso(firstDay), lastDay: toIso(lastDay), price })),
  );
}
