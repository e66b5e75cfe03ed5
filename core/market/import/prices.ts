/** Whatever prices a file holds, for a hub that takes them all. */
import { toDay, toIso, type Day } from '../../case/days';
import { ProblemError, toProblem } from '../../case/problem';
import { packageOf } from '../conventions/packages';
import type { SpotPrice, MarketHistory } from '../prices';
import { conflict } from '../units';
import { openQuestionOf, readWithAnswers } from './answers';
import { LONGEST_PACKAGE } from './columns/spot-products';
import { type Curve, readCurves } from './curves/curves';
import type { RowQuote } from './curves/types';
import { datedCurves } from './futures';
import { readSpotPrices } from './history';
import { Reading, A_HISTORY, historyError } from './reading';
import { likelyTables, type ParsedFile, parseFile, type Source } from './source';
import { conventionsFor, spotFor } from './spot';
import type { Imported, ImportOptions } from './types';

/** More single days than these are a daily curve's shape, and were not traded one by one. */
const MOST_DAY_PRODUCTS = 10;

function spotOfQuote(quote: RowQuote, tradeDay: Day, reading: Reading): SpotPrice[] {
  const { kind, spot, firstDay, lastDay, price } = quote;
  if (kind === 'balance' || firstDay < tradeDay || lastDay - tradeDay > LONGEST_PACKAGE) return [];
  if (kind === 'spot' && !spot && firstDay === tradeDay) {
    reading.notes.push('The price that is named spot or cash is kept as the trade date’s day-ahead price.');
    return [{ date: toIso(tradeDay), price, kind: 'day-ahead' }];
  }
  const conventions = conventionsFor([], reading);
  return lastDay <= packageOf(tradeDay, conventions).lastDay ? spotFor(tradeDay, quote, price, conventions) : [];
}

/** Each trade date's prices for that same day, and for the days of its package. */
function spotWithin(curves: Curve[], reading: Reading): SpotPrice[] {
  const { asOf } = reading.options;
  const prices = curves.flatMap(({ tradeDay = asOf === undefined ? undefined : toDay(asOf), quotes }) => {
    const daily = quotes.filter(({ firstDay, lastDay }) => firstDay === lastDay).length > MOST_DAY_PRODUCTS;
    const traded = quotes.filter(({ kind }) => kind ?? !daily);
    return tradeDay === undefined ? [] : traded.flatMap((quote) => spotOfQuote(quote, tradeDay, reading));
  });
  // Quotes are in order of delivery, so a product named day-ahead replaces one named spot.
  const byKind = new Map(prices.map((spot) => [`${spot.date} ${spot.kind}`, spot]));
  return [...byKind.values()].sort((a, b) => toDay(a.date) - toDay(b.date));
}

/** The spot prices on another sheet of a workbook of futures, if they leave no doubt. */
function spotBeside(file: ParsedFile, reading: Reading): SpotPrice[] {
  const [only, ...more] = likelyTables(file, 'history');
  const forward = file.tables.filter((found) => found.forward);
  if (!only || only.forward || more.length > 0 || forward.length !== 1 || reading.options.sheet !== undefined)
    return [];
  const own = new Reading({ sheet: only.sheet.name, spotDated: reading.options.spotDated });
  try {
    const spot = own.collect(() => readSpotPrices(file, own));
    if (openQuestionOf(spot) || spot.warnings.length > 0 || conflict(spot, reading.facts)) return [];
    reading.notes.push(`The spot prices are on the sheet ${JSON.stringify(only.sheet.name)}.`);
    if (spot.dating) reading.facts.dating = spot.dating;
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

/** Nothing in it is for later than the trade date's package. As a curve, it would hide the hub's last real one. */
function isSpotAlone({ quotes, tradeDay }: Curve, { asOf }: ImportOptions): boolean {
  const day = tradeDay ?? (asOf === undefined ? -Infinity : toDay(asOf));
  return quotes.every(
    ({ kind, firstDay, lastDay }) =>
      kind !== 'balance' && lastDay - firstDay < LONGEST_PACKAGE && lastDay <= day + LONGEST_PACKAGE,
  );
}

function readAsCurves(file: ParsedFile, reading: Reading): MarketHistory[] {
  const { contents } = reading.options;
  const curves = readCurves(file, true, reading);
  const alone = !contents && curves.every((curve) => isSpotAlone(curve, reading.options));
  const { bareDays, tradeDay = NaN } = curves.at(0) ?? {};
  const near = bareDays?.every((day) => Math.abs(day - tradeDay) <= LONGEST_PACKAGE);
  if (!contents && (near || (bareDays && reading.mayBeSpot && reading.options.spotDated)))
    throw historyError('it has only spot prices');
  if (reading.mayBeSpot || contents) reading.settle({ ...CONTENTS, answer: contents });
  const within = spotWithin(curves, reading);
  if (alone && within.length > 0) return [{ spot: within, curves: [] }];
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
