/** Whatever prices a file holds, for a hub that takes them all. */
import { toIso } from '../../case/days';
import { ProblemError, toProblem } from '../../case/problem';
import type { SpotPrice, MarketHistory } from '../prices';
import { conflict } from '../units';
import { openQuestionOf, readWithAnswers } from './answers';
import { type Curve, readCurves } from './curves/curves';
import { datedCurves } from './futures';
import { readSpotPrices } from './history';
import { Reading, A_HISTORY } from './reading';
import { likelyTables, type ParsedFile, parseFile, type Source } from './source';
import type { Imported, ImportOptions } from './types';

/** Each trade date's price for that same day, or else for the next. */
function spotWithin(curves: Curve[], reading: Reading): SpotPrice[] {
  return curves.flatMap(({ tradeDay, quotes }) => {
    const quote = quotes.find(({ kind }) => kind === 'spot');
    const date = tradeDay === undefined ? reading.options.asOf : toIso(tradeDay);
    if (!quote || date === undefined) return [];
    if (toIso(quote.firstDay) !== date)
      reading.notes.push('The day-ahead price stands for the spot price of its trade date.');
    return [{ date, price: quote.price }];
  });
}

/** The spot prices on another sheet of a workbook of futures, if they leave no doubt. */
function spotBeside(file: ParsedFile, reading: Reading): SpotPrice[] {
  const [only, ...more] = likelyTables(file, 'history');
  const forward = file.tables.filter((found) => found.forward);
  if (!only || only.forward || more.length > 0 || forward.length !== 1 || reading.options.sheet !== undefined)
    return [];
  const own = new Reading({ sheet: only.sheet.name });
  try {
    const spot = own.collect(() => readSpotPrices(file, own));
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
  prompt: 'The file has a price for each day or month. What are they?',
  choices: [
    { value: 'spot', label: 'Spot prices', hint: 'what gas cost on those days' },
    { value: 'curve', label: 'A forward curve', hint: "one day's prices for later delivery" },
  ],
} satisfies Parameters<Reading['settle']>[0];

function readAsSpot(file: ParsedFile, reading: Reading): MarketHistory[] {
  reading.settle({ ...CONTENTS, answer: 'spot' });
  const spot = readSpotPrices(file, reading);
  return spot.length > 0 ? [{ spot, curves: [] }] : [];
}

function readAsCurves(file: ParsedFile, reading: Reading): MarketHistory[] {
  const { contents } = reading.options;
  const curves = readCurves(file, true, reading);
  if (reading.mayBeSpot || contents) reading.settle({ ...CONTENTS, answer: contents });
  const within = spotWithin(curves, reading);
  const spot = within.length > 0 ? within : spotBeside(file, reading);
  return curves.length > 0 ? [{ spot, curves: datedCurves(curves, reading) }] : [];
}

/** Spot prices, one curve or a futures history, as the file shows. The one row is all of them. */
export function importPrices(source: Source, options: ImportOptions = {}): Imported<MarketHistory> {
  const file = parseFile(source);
  return readWithAnswers(file, options, (reading) => {
    if (reading.options.contents === 'spot') return readAsSpot(file, reading);
    try {
      return readAsCurves(file, reading);
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.field !== A_HISTORY) throw error;
      reading.startAgain();
      return readAsSpot(file, reading);
    }
  });
}
