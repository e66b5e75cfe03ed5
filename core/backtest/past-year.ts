import { calendarOf, monthOf, toDay, toIso, type Day } from '../case/days';
import { inputError } from '../case/problem';
import type { Case, Market } from '../case/schema';
import { movedByYears } from '../contracts/contract-types';
import { movedDay } from '../contracts/years';
import type { MarketHistory } from '../market/prices';
import { isWeekday } from '../market/roll';
import { countUpTo } from '../math/interpolation';
import { settlementOf, type Settlement } from './settlements';

/** From one price to the next: a weekend with two holidays is no gap, and one of over three weeks is not replayed. */
const GAP_DAYS = { usual: 5, most: 21 };

/** A case moved to a past year, with the prices that came. */
export interface PastYear {
  /** On the last trade date up to the moved valuation date, with that date's futures as its curve. */
  case: Case;
  /** The valuation date's, and each later one up to the contract's last day. */
  settlements: Settlement[];
  /** The spot price on each of those days. */
  settlementSpots: number[];
  /** For each open day: its spot price, and the day that this is dated. */
  spot: Float64Array;
  spotDays: Day[];
  warnings: string[];
  notes: string[];
}

export interface IndexedHistory extends MarketHistory {
  spotDays: Day[];
  tradeDays: Day[];
}

export function indexHistory(history: MarketHistory): IndexedHistory {
  const inOrder = (dates: string[], field: string): Day[] =>
    dates.map((date, at) => {
      if (at === 0 || date > dates[at - 1]) return toDay(date);
      throw inputError(`${field}[${at}] is dated ${date}, but must come after ${dates[at - 1]}.`, `${field}[${at}]`);
    });
  const spotDates = history.spot.map(({ date }) => date);
  const tradeDates = history.curves.map(({ tradeDate }) => tradeDate);
  return { ...history, spotDays: inOrder(spotDates, 'history.spot'), tradeDays: inOrder(tradeDates, 'history.curves') };
}

/** Whether the prices begin by the moved valuation date and run to the moved last day, but for a closing weekend. */
export function isWithinHistory({ valuationDate, contract }: Case, years: number, history: IndexedHistory): boolean {
  const { spotDays, tradeDays } = history;
  let lastDay = toDay(movedDay(contract.lastDay, years));
  const lastMonth = lastDay + 1 - calendarOf(lastDay).dayOfMonth;
  while (!isWeekday(lastDay)) lastDay--;
  return (
    Math.max(spotDays[0], tradeDays[0]) <= toDay(movedDay(valuationDate, years)) &&
    spotDays[spotDays.length - 1] >= lastDay &&
    tradeDays[tradeDays.length - 1] >= lastMonth - GAP_DAYS.usual
  );
}

/** Says where the rising days lie unusually far apart, and throws if too far. */
function gapsIn(days: Day[], missing: string, standIn: string): string[] {
  return days.slice(1).flatMap((day, at) => {
    if (day - days[at] <= GAP_DAYS.usual) return [];
    const gap = `There are no ${missing} from ${toIso(days[at] + 1)} to ${toIso(day - 1)}`;
    if (day - days[at] > GAP_DAYS.most) throw inputError(`${gap}, a gap of more than three weeks.`);
    return [`${gap}: ${standIn}.`];
  });
}

function movedRates(rates: Market['interestRate'], years: number): Market['interestRate'] {
  if (!Array.isArray(rates)) return rates;
  const byDate = new Map(rates.map(({ date, rate }) => [movedDay(date, years), rate]));
  return [...byDate].map(([date, rate]) => ({ date, rate }));
}

/** Throws if the year cannot be replayed. `years` is negative for a move back. */
export function pastYear(valued: Case, years: number, history: IndexedHistory): PastYear {
  const { curves, tradeDays } = history;
  const contract = movedByYears(valued.contract, years);
  const [moved, lastDay] = [toDay(movedDay(valued.valuationDate, years)), toDay(contract.lastDay)];
  const openFrom = (day: Day): { firstDay: Day; lastDay: Day } => ({
    firstDay: Math.max(day, toDay(contract.firstDay)),
    lastDay,
  });
  const start = tradeDays.findLastIndex(
    (day, at) => day <= moved && day >= moved - GAP_DAYS.most && settlementOf(curves[at], openFrom(day)),
  );
  if (start < 0) {
    const months = `a positive price for every month to ${monthOf(lastDay)}`;
    throw inputError(`No trade date in the three weeks up to ${toIso(moved)} has ${months}.`);
  }
  const open = openFrom(tradeDays[start]);
  const read = curves.slice(start, countUpTo(tradeDays, lastDay)).map((curve) => settlementOf(curve, open));
  const settlements = read.filter((settlement) => settlement !== undefined);
  const partial = read.flatMap((each, at) => {
    const lacksFront = each && each.front.firstDay > (read[at + 1]?.front.firstDay ?? Infinity);
    return each && !lacksFront ? [] : [curves[start + at].tradeDate];
  });

  const spotAt = (day: Day): number => Math.max(0, countUpTo(history.spotDays, day) - 1);
  const spotIndex = Array.from({ length: lastDay - open.firstDay + 1 }, (_, date) => spotAt(open.firstDay + date));
  const spotDays = spotIndex.map((at) => history.spotDays[at]);
  const settlementSpots = settlements.map(({ day }) => history.spot[spotAt(day)].price);
  const lastMonth = lastDay + 1 - calendarOf(lastDay).dayOfMonth;
  const traded = settlements.map(({ day }) => day);
  const nextSpot = history.spotDays[spotAt(lastDay) + 1] ?? lastDay + 1;
  const warnings = [
    ...gapsIn(
      [...spotDays, Math.min(nextSpot, lastDay + 1)],
      'spot prices',
      'those days trade at the last one before, which no one could have done',
    ),
    ...gapsIn(
      [...traded, lastMonth],
      'complete futures curves',
      'nothing is re-traded then, and the last curve stands',
    ),
  ];
  const shown =
    partial.length > 3 ? `${partial.slice(0, 3).join(', ')} and ${partial.length - 3} more days` : partial.join(', ');
  const notes = shown
    ? [`On ${shown}, a month that the contract needs has no positive price, so it is not traded.`]
    : [];

  const [{ day, futures, firstTraded }] = settlements;
  const quotes = futures.map((quote) => ({ ...quote, firstDay: toIso(quote.firstDay), lastDay: toIso(quote.lastDay) }));
  const market: Market = {
    ...valued.market,
    curve: { quotes },
    tradeDate: undefined,
    spot: firstTraded > 0 ? settlementSpots[0] : undefined,
    interestRate: movedRates(valued.market.interestRate, years),
  };
  const spot = Float64Array.from(spotIndex, (at) => history.spot[at].price);
  const pastCase = { ...valued, valuationDate: toIso(day), market, contract };
  return { case: pastCase, settlements, settlementSpots, spot, spotDays, warnings, notes };
}
