/** A hub's part of the report: its position, the trades to do, and its value at risk. */
import { calendarOf, endOfMonth, toDay, toIso, type Day, type IsoDay } from '../../case/days';
import { figure, tidy } from '../../case/problem';
import type { Market } from '../../case/schema';
import { nominatedDays } from '../../contracts/ledger';
import { pricesOf } from '../../contracts/spot';
import { nextBusinessDay } from '../../market/conventions/calendar';
import { lotVolume } from '../../market/conventions/lots';
import { expiryOn, monthAround } from '../../market/conventions/month-prices';
import { overlap, periodLabel, type Period } from '../../market/periods';
import type { MarketHistory } from '../../market/prices';
import { daysOfQuote } from '../../market/quotes';
import { mean } from '../../math/statistics';
import { unitsOfHub, type Hub } from '../hub';
import type { Mark } from '../mark';
import type { Named } from '../parts';
import { priceWarnings } from './price-warnings';
import type { AdvisedTrade, DateSpan, HubClose, PositionRow, TradedPackage } from './report';
import type { TradeDate } from '../trade-date';
import { daysOf, netTrades, tradableVolume, type HedgeKind } from '../trades';
import { FEWEST_MOVES, MOVES, pastOutcomes, riskOf, type Outcomes } from './value-at-risk';

export interface HubDay {
  hub: Named<Hub>;
  today: TradeDate;
  /** The last trade dates up to this one, for the value at risk. */
  history: MarketHistory;
  /** The first later trade date that has a day-ahead price. */
  laterSpotDate?: IsoDay;
  marks: { contractId: number; mark: Mark }[];
}

function datesOf({ firstDay, lastDay }: Period): DateSpan {
  return { firstDay: toIso(firstDay), lastDay: toIso(lastDay) };
}

function tradedPackage({ spot, conventions }: TradeDate, tradeDay: Day): TradedPackage {
  const { weekend, ...days } = spot.packageOf(tradeDay);
  return {
    tradeDate: toIso(tradeDay),
    ...datesOf(days),
    ...(weekend && conventions.packages === 'weekend' && { weekend: datesOf(weekend) }),
  };
}

function isWholeMonths({ firstDay, lastDay }: Period): boolean {
  return calendarOf(firstDay).dayOfMonth === 1 && lastDay === endOfMonth(lastDay);
}

/** The hub's quotes that can still be dealt. Without gas days, a month in delivery is taken to be quoted for its balance. */
function tradingQuotes({ curve, openFrom }: Market, { conventions, day }: TradeDate): Period[] {
  const stillTrades = (days: Period): boolean =>
    !isWholeMonths(days) || expiryOn(conventions, days.firstDay) >= day || (!openFrom && days.firstDay <= day);
  return (curve.quotes ?? [])
    .flatMap((quote) => (quote.estimated ? [] : (daysOfQuote(quote) ?? [])))
    .filter(stillTrades);
}

function positionRows({ today, marks }: HubDay, trading: Period[]): PositionRow[] {
  const { case: held } = marks[0].mark;
  const sums = new Map<string, DateSpan & { exposure: number; held: number }>();
  for (const row of marks.flatMap(({ mark }) => mark.position.periods)) {
    const sum = sums.get(row.firstDay);
    sums.set(row.firstDay, {
      ...row,
      exposure: tidy(row.exposure + (sum?.exposure ?? 0)),
      held: tidy(row.held + (sum?.held ?? 0)),
    });
  }
  const priceOn = pricesOf(held);
  const weekend = held.market.openFrom ? tradedPackage(today, today.day).weekend : undefined;
  const packageLabel = ({ firstDay, lastDay }: DateSpan): string =>
    !weekend || firstDay > weekend.lastDay
      ? 'Day-ahead'
      : lastDay > weekend.lastDay
        ? 'Weekend and day-ahead'
        : 'Weekend';
  const estimates = (held.market.curve.quotes ?? []).flatMap((quote) => (quote.estimated && daysOfQuote(quote)) || []);
  return [...sums.values()]
    .sort((a, b) => toDay(a.firstDay) - toDay(b.firstDay))
    .map((row): PositionRow => {
      const days = daysOf(row);
      const isPackage = row.lastDay <= nominatedDays(held).lastDay;
      const month = periodLabel(monthAround(days.firstDay));
      const net = tidy(row.exposure + row.held);
      const price = mean(
        Array.from({ length: days.lastDay - days.firstDay + 1 }, (_, at) => priceOn(days.firstDay + at)).filter(
          (each) => !Number.isNaN(each),
        ),
      );
      const { lot } = today.conventions;
      const size = lot && lotVolume(lot, days);
      return {
        ...row,
        label: isPackage ? packageLabel(row) : isWholeMonths(days) ? month : `Balance of ${month}`,
        state: isPackage
          ? 'priced'
          : trading.some((quote) => quote.firstDay <= days.lastDay && quote.lastDay >= days.lastDay)
            ? 'tradable'
            : 'untradable',
        net,
        ...(size && { lots: { exposure: row.exposure / size, held: row.held / size, net: net / size } }),
        price: Number.isNaN(price) ? null : tidy(price),
        estimated: isPackage
          ? held.market.openFrom !== undefined && today.unpriced.length > 0
          : estimates.some((estimate) => overlap(estimate, days)),
      };
    });
}

function advisedTrades({ today, marks }: HubDay, trading: Period[], kind: HedgeKind): AdvisedTrade[] {
  const { lot, smallestTrade } = today.conventions;
  const firstOpenDay = toDay(nominatedDays(marks[0].mark.case).lastDay) + 1;
  const isQuoted = ({ firstDay, lastDay }: Period): boolean => {
    const ends = trading
      .filter((quote) => quote.lastDay === lastDay)
      .map((quote) => Math.max(quote.firstDay, firstOpenDay));
    // A daily curve's month is traded whole.
    return ends.includes(firstDay) || (ends.includes(lastDay) && trading.some((quote) => quote.lastDay === firstDay));
  };
  return netTrades(
    marks.map(({ mark }) => mark.position.hedging[kind]),
    lot,
  )
    .filter((trade) => isQuoted(daysOf(trade)))
    .map(({ label, firstDay, lastDay, price, parts, ...trade }): AdvisedTrade => {
      const volume = tradableVolume({ ...trade, lotVolume: trade.lotVolume && smallestTrade * trade.lotVolume });
      const shares = marks
        .map(({ contractId }, at) => ({ contractId, volume: parts[at] }))
        .filter((part) => part.volume !== 0);
      const lots = trade.lotVolume ? Math.round(volume / trade.lotVolume) : null;
      const days = daysOf({ firstDay, lastDay });
      const expires = isWholeMonths(days) && expiryOn(today.conventions, days.firstDay) === today.day;
      return { label, firstDay, lastDay, expires, volume, lots, lotVolume: trade.lotVolume, price, parts: shares };
    })
    .filter(({ volume, parts }) => volume !== 0 && parts.length > 0);
}

function riskRemarks(
  { name, currency, moves, valueAtRisk, riskLimit }: HubClose,
  withoutSpot: number,
): { warnings: string[]; notes: string[] } {
  const history = `${name} has ${figure(moves)} daily price ${moves === 1 ? 'move' : 'moves'} up to this trade date`;
  if (!valueAtRisk) {
    const tooFew = `${history}, and a value at risk needs at least ${FEWEST_MOVES}. Import the history of its futures and spot prices.`;
    return riskLimit
      ? { warnings: [`The risk limit cannot be checked. ${tooFew}`], notes: [] }
      : { warnings: [], notes: [tooFew] };
  }
  const passed =
    riskLimit?.passed &&
    `The value at risk on ${name} is ${figure(Math.round(valueAtRisk[riskLimit.confidence]))} ${currency} at ${100 * Number(riskLimit.confidence)}%, ` +
      `which is over your limit of ${figure(riskLimit.amount)}. Hedge the net position, or raise the limit.`;
  const notes = [
    moves < MOVES && `${history}, so its value at risk is less certain than with the usual ${MOVES}.`,
    withoutSpot > moves / 10 &&
      `${name} has no spot prices for ${figure(withoutSpot)} of its ${figure(moves)} daily moves. The first future stands in for them, so the value at risk may be too low.`,
  ];
  return { warnings: passed ? [passed] : [], notes: notes.filter((note) => note !== false) };
}

export function closeHub(hubDay: HubDay): { close: HubClose; outcomes: Outcomes; warnings: string[]; notes: string[] } {
  const { hub, today, history, marks } = hubDay;
  const { market, valuationDate: tradeDate } = marks[0].mark.case;
  const trading = tradingQuotes(market, today);
  const positions = positionRows(hubDay, trading);
  const { outcomes, withoutSpot } = pastOutcomes(positions, today, history);
  const risk = riskOf([outcomes]);
  const { riskLimit } = hub.body;
  const close: HubClose = {
    ...{ id: hub.id, name: hub.name, ...unitsOfHub(hub.body), tradeDate },
    package: market.openFrom ? tradedPackage(today, today.day) : { tradeDate, firstDay: tradeDate, lastDay: tradeDate },
    ...(market.openFrom && { nextPackage: tradedPackage(today, nextBusinessDay(today.day, today.spot.trades)) }),
    positions,
    trades: advisedTrades(hubDay, trading, 'delta'),
    intrinsicTrades: advisedTrades(hubDay, trading, 'intrinsic'),
    smallestTrade: today.conventions.smallestTrade,
    ...risk,
    ...(riskLimit && {
      riskLimit: { ...riskLimit, passed: (risk.valueAtRisk?.[riskLimit.confidence] ?? 0) > riskLimit.amount },
    }),
  };
  const { warnings, notes } = riskRemarks(close, withoutSpot);
  return { close, outcomes, warnings: [...priceWarnings(close, today, history.curves), ...warnings], notes };
}
