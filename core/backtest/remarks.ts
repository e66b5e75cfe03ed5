import { figure } from '../case/problem';
import { mean } from '../math/statistics';
import type { PastYear } from './past-year';
import { ENOUGH_YEARS, independentYears } from './summary';
import type { Backtest, BacktestRequest } from './types';
import { yearsKnown } from './windows';

export interface Remarks {
  warnings: string[];
  notes: string[];
}

/** A year that lies beyond the prices, that has too few before it to fit on, or that failed. */
export interface LeftOut {
  year: number;
  cause: 'outside' | 'unfitted' | { message: string };
}

/** A curve this many times above or below every past front month is probably in another currency or unit. */
const UNLIKE_PRICES = 1.5;

const MOST_DATES = 12;

/** Rising years as `2007 to 2011, 2024`. */
function listYears(years: number[]): string {
  const starts = years.filter((year) => !years.includes(year - 1));
  const ends = years.filter((year) => !years.includes(year + 1));
  return starts.map((start, at) => (start === ends[at] ? start : `${start} to ${ends[at]}`)).join(', ');
}

export function rounded(amount: number): string {
  return figure(Number(amount.toPrecision(3)));
}

/** Leaving a year out is a warning, unless it merely lies at an end that the request left open. */
export function leftOutRemarks({ from, to, fitYears, history }: BacktestRequest, leftOut: LeftOut[]): Remarks {
  const { spot, curves } = history;
  const causes = {
    outside:
      `The contract's dates reach beyond the prices: spot from ${spot[0].date} to ${spot[spot.length - 1].date}, ` +
      `and futures from ${curves[0].tradeDate} to ${curves[curves.length - 1].tradeDate}.`,
    unfitted: `The prices begin too late for a ${fitYears}-year fit.`,
  };
  const remarks: Remarks = { warnings: [], notes: [] };
  for (const { year, cause } of leftOut) {
    if (typeof cause !== 'string') remarks.warnings.push(`${year} is left out. ${cause.message}`);
  }
  for (const [cause, reason] of Object.entries(causes)) {
    const years = leftOut.filter((each) => each.cause === cause).map(({ year }) => year);
    const named = years.some((year) => year === from || year === to);
    const sentence = `${listYears(years)} ${years.length > 1 ? 'are' : 'is'} left out. ${reason}`;
    if (years.length > 0) remarks[named ? 'warnings' : 'notes'].push(sentence);
  }
  return remarks;
}

function levelWarnings({ case: { market } }: BacktestRequest, past: PastYear[]): string[] {
  const level = mean(market.curve.quotes?.map(({ price }) => price) ?? []);
  const fronts = Float64Array.from(
    past.flatMap(({ settlements }) => settlements.map(({ front }) => front.price)),
  ).sort();
  const [low, high] = [fronts[0], fronts[fronts.length - 1]];
  if (!(level > UNLIKE_PRICES * high || level < low / UNLIKE_PRICES)) return [];
  return [
    `The case's curve is around ${rounded(level)}, but the front month ranged from ${rounded(low)} to ${rounded(high)} ` +
      'in the years replayed. Check that both are in one currency and unit: costs, strikes and volumes are replayed as written.',
  ];
}

function priceNotes(past: PastYear[]): (string | false)[] {
  const [partial, repeated] = (['partial', 'repeated'] as const).map((key) => {
    const dates = [...new Set(past.flatMap((year) => year[key]))];
    return (
      dates.slice(0, MOST_DATES).join(', ') +
      (dates.length > MOST_DATES ? ` and ${dates.length - MOST_DATES} more days` : '')
    );
  });
  return [
    partial !== '' && `On ${partial}, a month that the contract needs has no positive price, so it is not traded.`,
    repeated !== '' &&
      `The history has no spot price traded on ${repeated}, so the price of the trade date before is used again.`,
    past.some(({ lacksWeekends }) => lacksWeekends) &&
      'Where the history has no Weekend price, the day-ahead price for the next business day is used for the weekend too.',
  ];
}

/** One line for each message, with the years that gave it. Where only its figures differ, it has the last year's. */
function byYear(years: number[], messages: string[][]): string[] {
  const kinds = new Map<string, { year: number; message: string }[]>();
  years.forEach((year, at) => {
    for (const message of messages[at]) {
      const kind = message.replace(/\d[\d,.]*/g, '');
      kinds.set(kind, [...(kinds.get(kind) ?? []), { year, message }]);
    }
  });
  return [...kinds.values()].map((said) => {
    const { year, message } = said[said.length - 1];
    const whose = said.some((each) => each.message !== message) ? ` (the figures are ${year}'s)` : '';
    return `In ${listYears([...new Set(said.map((each) => each.year))])}${whose}: ${message}`;
  });
}

/** `valued` holds the warnings of each year's valuation. */
export function remarksOn(
  request: BacktestRequest,
  { years, summary, currency, unit, bidAskSpread, inLots }: Omit<Backtest, keyof Remarks | 'seconds' | 'screening'>,
  past: PastYear[],
  valued: string[][],
): Remarks {
  const { fitYears, history } = request;
  const { model, market, contract } = request.case;
  const numbers = years.map(({ firstDay }) => Number(firstDay.slice(0, 4)));
  const overlap = independentYears(years) < years.length;
  const count = `${years.length} ${overlap ? 'overlapping terms are' : years.length > 1 ? 'years are' : 'year is'}`;
  const turnover = mean(years.map(({ hedgeTurnover }) => hedgeTurnover));
  const hindsight = numbers.filter((_, at) => years[at].valuationDate < (model.fittedTo ?? ''));
  const short = numbers.filter((_, at) => yearsKnown(history, years[at].valuationDate) < (fitYears ?? 0) - 0.05);
  const early = numbers.filter((_, at) => past[at].settlements[0].firstTraded > 0);
  const warnings = [
    summary.tooFewYears &&
      `${count} too few to tell whether the promises hold, so the means may be far off. That takes at least ${ENOUGH_YEARS} separate years: import a longer history, or refit on fewer years.`,
    ...levelWarnings(request, past),
    !fitYears &&
      hindsight.length > 0 &&
      `The model was fitted to prices up to ${model.fittedTo}, so in ${listYears(hindsight)} it knows what was not known then. Refit before each year for a fair test.`,
    ...new Set(past.flatMap((year) => year.warnings)),
  ];
  const notes = [
    ...priceNotes(past),
    bidAskSpread > 0
      ? `The hedges trade ${rounded(turnover)} ${unit} a year, and pay half the spread of ${figure(bidAskSpread)} on it: ${rounded(summary.hedgeCost.mean)} ${currency} a year. The amounts earned are net of that, and the promises are not.`
      : `The market has no bid-ask spread, so hedging is free here. The hedges trade ${rounded(turnover)} ${unit} a year: each 0.01 of spread would cost ${rounded(turnover * 0.005)} ${currency} a year.`,
    !inLots &&
      'The hedges are not rounded to lots: the market has no lot size, or its smallest trade is too large for this contract.',
    overlap && 'The terms overlap, so the standard errors count them as only as many as would fit end to end.',
    short.length > 0 && `In ${listYears(short)} the prices begin a little after the fit's window does.`,
    early.length > 0 &&
      `In ${listYears(early)} the first days had no future on the valuation date, so they could not be locked in. Their prices are estimated for the promise, ` +
        'and rolling intrinsic trades them at the spot prices that came.',
    market.curve.shape === 'smooth' &&
      'Each year is valued on the step curve of its futures, which is what can be traded.',
    !fitYears &&
      model.factors.some(({ scale }) => scale) &&
      'The model’s match to options applies to the months that it names, so past years are replayed without it.',
    'fee' in contract && contract.fee && 'The back-test’s amounts are before the fee.',
    ...byYear(numbers, valued),
  ];
  const said = (lines: unknown[]): string[] => lines.filter((line) => typeof line === 'string');
  return { warnings: said(warnings), notes: said(notes) };
}
