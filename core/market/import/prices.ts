/** Whatever prices a file holds, for a hub that takes them all. */
import { toIso } from '../../case/days';
import { toProblem } from '../../case/problem';
import type { SpotPrice, MarketHistory } from '../prices';
import { conflict } from '../units';
import { openQuestionOf, readBook } from './answers';
import { type Curve, readCurves } from './curves/curves';
import { datedCurves } from './futures';
import { readSpotPrices } from './history';
import { Reading, A_HISTORY } from './reading';
import { likelyTables, type Book, openBook, type Source } from './source';
import type { Imported, ImportOptions } from './types';

/** Each trade date's price for that same day, or else for the next. */
function spotWithin(curves: Curve[]): SpotPrice[] {
  return curves.flatMap(({ tradeDay, quotes }) => {
    const quote = quotes.find(({ kind, firstDay }) => kind === 'spot' && (firstDay === tradeDay || curves.length > 1));
    return quote && tradeDay !== undefined ? [{ date: toIso(tradeDay), price: quote.price }] : [];
  });
}

/** The spot prices on another sheet of a workbook of futures, if they leave no doubt. */
function spotBeside(book: Book, reading: Reading): SpotPrice[] {
  const [only, ...more] = likelyTables(book, 'history');
  const forward = book.tables('quotes').filter((found) => found.forward);
  if (!only || only.forward || more.length > 0 || forward.length !== 1 || reading.options.sheet !== undefined)
    return [];
  const own = new Reading({ sheet: only.sheet.name });
  try {
    const spot = own.collect(() => readSpotPrices(book, own));
    if (openQuestionOf(spot) || spot.warnings.length > 0 || conflict(spot, reading.facts)) return [];
    reading.notes.push(`The spot prices are on the sheet ${JSON.stringify(only.sheet.name)}.`);
    return spot.rows;
  } catch (error) {
    if (toProblem(error).kind === 'fault') throw error;
    return [];
  }
}

const CONTENTS = {
  option: 'contents',
  subject: 'Contents',
  prompt: 'The file has a price for each day. What are they?',
  choices: [
    { value: 'spot', label: 'Spot prices', hint: 'what gas cost on those days' },
    { value: 'curve', label: 'A forward curve', hint: "one day's prices for later delivery" },
  ],
} satisfies Parameters<Reading['settle']>[0];

/** Spot prices, one curve or a futures history, as the file shows. The one row is all of them. */
export function importPrices(source: Source, options: ImportOptions = {}): Imported<MarketHistory> {
  const book = openBook(source);
  const asSpot = (): Imported<MarketHistory> =>
    readBook(book, options, (reading) => {
      reading.settle({ ...CONTENTS, answer: 'spot' });
      const spot = readSpotPrices(book, reading);
      return spot.length > 0 ? [{ spot, curves: [] }] : [];
    });
  if (options.contents === 'spot') return asSpot();
  try {
    return readBook(book, options, (reading) => {
      const curves = readCurves(book, true, reading);
      if (reading.mayBeSpot || options.contents) reading.settle({ ...CONTENTS, answer: options.contents });
      const within = spotWithin(curves);
      const spot = within.length > 0 ? within : spotBeside(book, reading);
      return curves.length > 0 ? [{ spot, curves: datedCurves(curves, reading) }] : [];
    });
  } catch (error) {
    if (toProblem(error).field === A_HISTORY) return asSpot();
    throw error;
  }
}
