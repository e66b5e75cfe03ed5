import { calendarOf, monthOf, toDay, toIso, type Day, type IsoDay } from '../case/days';
import { inputError } from '../case/problem';
import type { Case, Market } from '../case/schema';
import { movedByYears } from '../contracts/contract-types';
import type { DaySpan } from '../contracts/term';
import { movedDay } from '../contracts/years';
import { isWeekday } from '../market/conventions/calendar';
import { countUpTo } from '../math/interpolation';
import type { IndexedHistory } from './history';
import { isIndexed, pastStrikes, type StrikeState } from './index-history';
import { futuresOf, settlementOf, type Settlement } from './settlements';

/** From one price to the next: a weekend with two holidays is no gap, and one of over three weeks is not replayed. */
const GAP_DAYS = { usual: 5, most: 21 };
/** A month that no longer trades was last quoted within this many trade dates. */
const RECENT_CURVES = 40;

/** A case moved to a past year, with the prices that came. */
export interface PastYear {
  /** On the last trade date up to the moved valuation date, with that date's futures as its curve. */
  case: Case;
  /** The valuation date's, and each later one up to the contract's last day. */
  settlements: Settlement[];
  /** For each open day: its spot price, and the trade date on which that became known, or else the valuation date. */
  spot: Float64Array;
  pricedOn: Day[];
  /** Only with an indexed strike: one for each settlement, and the last once all has fixed. */
  strikes?: StrikeState[];
  warnings: string[];
  /** The trade dates on which a month had no positive price, and those without a spot price. */
  partial: IsoDay[];
  repeated: IsoDay[];
  lacksWeekends: boolean;
}

/** Whether the prices begin by the moved valuation date and run to the moved last day, but for a closing weekend. */
export function isWithinHistory({ valuationDate, contract }: Case, years: number, history: IndexedHistory): boolean {
  const { prices, tradeDays } = history;
  const moved = toDay(movedDay(valuationDate, years));
  let lastDay = toDay(movedDay(contract.lastDay, years));
  const lastMonth = lastDay + 1 - calendarOf(lastDay).dayOfMonth;
  while (!isWeekday(lastDay)) lastDay--;
  return (
    tradeDays[0] <= moved &&
    prices.on(Math.max(moved, toDay(movedDay(contract.firstDay, years)))) !== undefined &&
    prices.lastDay >= lastDay &&
    tradeDays[tradeDays.length - 1] >= lastMonth - GAP_DAYS.usual
  );
}

/** A warning for each run of days without prices. Throws if one is too long. */
function gapWarnings(gaps: DaySpan[], missing: string, effect: string): string[] {
  return gaps.map(({ firstDay, lastDay }) => {
    const days = firstDay === lastDay ? `for ${toIso(firstDay)}` : `from ${toIso(firstDay)} to ${toIso(lastDay)}`;
    const gap = `There are no ${missing} ${days}`;
    if (lastDay - firstDay >= GAP_DAYS.most) throw inputError(`${gap}, a gap of more than three weeks.`);
    return `${gap}. ${effect} Import the missing prices if you have them.`;
  });
}

function curveGaps(tradeDays: Day[]): DaySpan[] {
  const between = tradeDays.slice(1).map((day, at) => ({ firstDay: tradeDays[at] + 1, lastDay: day - 1 }));
  return between.filter(({ firstDay, lastDay }) => lastDay - firstDay + 1 >= GAP_DAYS.usual);
}

function spotGaps(days: Day[], { prices }: IndexedHistory): DaySpan[] {
  const isMissing = (day: Day): boolean => prices.on(day)?.standIn === 'earlier';
  const missing = days.filter(isMissing);
  const ends = missing.filter((day, at) => missing[at + 1] !== day + 1);
  const starts = missing.filter((day, at) => missing[at - 1] !== day - 1);
  return starts.map((firstDay, at) => ({ firstDay, lastDay: ends[at] }));
}

function movedRates(rates: Market['interestRate'], years: number): Market['interestRate'] {
  if (!Array.isArray(rates)) return rates;
  const byDate = new Map(rates.map(({ date, rate }) => [movedDay(date, years), rate]));
  return [...byDate].map(([date, rate]) => ({ date, rate }));
}

/** The case's market as it stood on a past trade date. */
function marketOn(settlement: Settlement, open: DaySpan, today: Market, years: number): Market {
  const { currency, unit, daysPerYear, bidAskSpread, calendar } = today;
  const untraded = Array.from(settlement.curve.subarray(0, settlement.firstTraded), (price, date) => {
    const day = open.firstDay + date;
    return { firstDay: day, lastDay: day, price };
  });
  const quotes = [...untraded, ...settlement.futures].map(({ firstDay, lastDay, price }) => ({
    firstDay: toIso(firstDay),
    lastDay: toIso(lastDay),
    price,
  }));
  const knownThrough = Math.min(settlement.knownThrough, untraded.at(-1)?.lastDay ?? -Infinity);
  return {
    ...{ currency, unit, daysPerYear, bidAskSpread, calendar },
    curve: { quotes },
    interestRate: movedRates(today.interestRate, years),
    ...(knownThrough > settlement.day && { knownThrough: toIso(knownThrough) }),
  };
}

/** Throws if the year cannot be replayed. `years` is negative for a move back. */
export function pastYear(valued: Case, years: number, history: IndexedHistory): PastYear {
  const { curves, tradeDays, prices } = history;
  const contract = movedByYears(valued.contract, years);
  const [moved, lastDay] = [toDay(movedDay(valued.valuationDate, years)), toDay(contract.lastDay)];
  const openFrom = (day: Day): DaySpan => ({ firstDay: Math.max(day, toDay(contract.firstDay)), lastDay });
  const start = tradeDays.findLastIndex(
    (day, at) => day <= moved && day >= moved - GAP_DAYS.most && futuresOf(curves[at], openFrom(day)),
  );
  if (start < 0) {
    const months = `a positive price for every month to ${monthOf(lastDay)}`;
    throw inputError(`No trade date in the three weeks up to ${toIso(moved)} has ${months}.`);
  }
  const valuationDay = tradeDays[start];
  const open = openFrom(valuationDay);
  if (!prices.on(open.firstDay)) throw inputError(`There is no spot price for its first day, ${toIso(open.firstDay)}.`);

  const days = Array.from({ length: lastDay - open.firstDay + 1 }, (_, date) => open.firstDay + date);
  const spotOn = (day: Day): number => prices.on(day)?.price ?? NaN;
  let latest = valuationDay;
  const pricedOn = days.map((day) => {
    const found = prices.on(day);
    return (latest = Math.max(latest, !found || found.standIn === 'earlier' ? day - 1 : found.tradeDay));
  });

  const read = curves.slice(start, countUpTo(tradeDays, lastDay)).map((curve) => futuresOf(curve, open));
  const settlements = read.flatMap((futures, at) => {
    if (!futures) return [];
    const recent = curves.slice(Math.max(0, start + at - RECENT_CURVES), start + at + 1);
    const priced = countUpTo(pricedOn, futures.day);
    return settlementOf(futures, recent, open, priced > 0 ? days[priced - 1] : futures.day, spotOn);
  });
  const partial = read.flatMap((each, at) => {
    const lacksFront = each && each.front.firstDay > (read[at + 1]?.front.firstDay ?? Infinity);
    return each && !lacksFront ? [] : [curves[start + at].tradeDate];
  });
  const repeated = [...new Set(pricedOn.filter((_, date) => prices.on(days[date])?.repeated))].map(toIso);
  const lacksWeekends = days.some((day) => !isWeekday(day) && prices.on(day)?.standIn === 'day-ahead');

  // An index fixes when the history's futures expire.
  const { roll } = history.conventions;
  const calendar = isIndexed(contract) && roll !== 'month-end' ? roll : valued.market.calendar;
  const market = marketOn(settlements[0], open, { ...valued.market, calendar }, years);
  const indexed = pastStrikes(contract, calendar, open, settlements, history);

  const lastMonth = lastDay + 1 - calendarOf(lastDay).dayOfMonth;
  const warnings = [
    ...indexed.warnings,
    ...gapWarnings(
      spotGaps(days, history),
      'spot prices',
      'Those gas days are replayed at the last price before them, at which nobody could have traded.',
    ),
    ...gapWarnings(
      curveGaps([...settlements.map(({ day }) => day), lastMonth]),
      'complete futures curves',
      'No hedge is adjusted on those days, so the year’s result is less certain.',
    ),
  ];
  const pastCase = { ...valued, valuationDate: toIso(valuationDay), market, contract: indexed.contract };
  return {
    case: pastCase,
    settlements,
    spot: Float64Array.from(days, spotOn),
    pricedOn,
    strikes: indexed.states,
    warnings,
    partial,
    repeated,
    lacksWeekends,
  };
}
