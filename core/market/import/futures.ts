import { toIso } from '../../case/days';
import { inputError } from '../../case/problem';
import type { DatedCurve } from '../prices';
import { readWithAnswers } from './answers';
import { type Curve, readCurves } from './curves/curves';
import { TRADE_DATE } from './curves/trade-date';
import type { Reading } from './reading';
import { repeatedMonthsWarning } from './signs';
import { parseFile, type Source } from './source';
import type { Imported, ImportOptions } from './types';

export function datedCurves(curves: Curve[], reading: Reading): DatedCurve[] {
  const dated = curves.map(({ tradeDay, quotes }): DatedCurve => {
    const tradeDate = tradeDay === undefined ? reading.options.asOf : toIso(tradeDay);
    if (tradeDate === undefined) {
      throw inputError(
        'The file has no trade dates. A futures history needs the day on which each price was traded.',
        TRADE_DATE,
      );
    }
    return { tradeDate, quotes: quotes.map(({ firstDay, lastDay, price }) => [firstDay, lastDay, price]) };
  });
  reading.warnings.push(...repeatedMonthsWarning(dated));
  return dated;
}

/** A futures history from a file or pasted text: one curve for each trade date. */
export function importFutures(source: Source, options: ImportOptions = {}): Imported<DatedCurve> {
  const file = parseFile(source);
  return readWithAnswers(file, options, (reading) => datedCurves(readCurves(file, true, reading), reading));
}
