import { z } from 'zod';
import { monthOf, toDay, toIso, type IsoDay } from '../case/days';
import { isoDaySchema, type Case, type Flow, type Hedge, type Ledger } from '../case/schema';
import { amount, label } from '../case/schema/values';
import { flowsOf, withIndexFixings, withPastPrices } from '../contracts/contract-types';
import { nominatedDays } from '../contracts/ledger';
import { PastSpot } from '../contracts/ledger/spot';
import { expectedFutures, pricesOf } from '../contracts/spot';
import type { FuturesPrices } from '../contracts/swing/strike-index';
import { monthAround } from '../market/conventions/month-prices';
import type { SpotPrice } from '../market/prices';
import { mean } from '../math/statistics';

/** What the market paid for a hedge's period at the end of its trade date. */
export const dealPriceSchema = z.strictObject({ tradeDate: isoDaySchema, period: label, price: amount });
export type DealPrice = z.infer<typeof dealPriceSchema>;

export type Cause = 'curve' | 'model' | 'terms' | 'date' | 'trading';

/** A case on the way from an earlier one to a later, and what changed to reach it. */
export interface Step {
  cause: Cause;
  held: Case;
  /** The step records a flow at the market's price, which makes nothing unless it departs from the best move. */
  nominates?: boolean;
}

/** The case's prices from `from` up to the day before `end`, where it has them. */
export function pricesBetween(valued: Case, from: IsoDay, end: IsoDay): SpotPrice[] {
  const priceOn = pricesOf(valued);
  return Array.from({ length: toDay(end) - toDay(from) }, (_, at) => toDay(from) + at)
    .map((day) => ({ date: toIso(day), price: priceOn(day) }))
    .filter(({ price }) => !Number.isNaN(price));
}

/** The flow as dealt at a spot price, on the side of the spread that the valuation expects. */
export function dealtAt(flow: Flow, spot: number | undefined, { contract, market }: Case): Flow {
  const side = Math.sign(flow.volume * (flowsOf(contract)?.sign ?? 0));
  return spot === undefined ? flow : { ...flow, price: spot + (side * (market.bidAskSpread ?? 0)) / 2 };
}

/** With those of `flows` that are nominated on its valuation date, at the market's prices, unless it has their day's already. */
function withFlowsOfTheDay(held: Case, flows: Flow[]): Case {
  const { firstDay, lastDay } = nominatedDays(held);
  const known = held.ledger?.flows ?? [];
  const added = flows.filter(
    ({ date }) => date >= firstDay && date <= lastDay && !known.some((flow) => flow.date === date),
  );
  if (added.length === 0) return held;
  const priceOn = pricesOf(held);
  const spotOn = ({ date }: Flow): number | undefined =>
    Number.isNaN(priceOn(toDay(date))) ? undefined : priceOn(toDay(date));
  return {
    ...held,
    ledger: { ...held.ledger, flows: [...known, ...added.map((flow) => dealtAt(flow, spotOn(flow), held))] },
  };
}

/** The months that have expired by the later case, each at its price in the earlier one. */
function expectedSettlements(before: Case, after: Case): Ledger['finalSettlements'] {
  return after.ledger?.finalSettlements?.map((later) => {
    const { firstDay, lastDay } = monthAround(toDay(`${later.month}-01`));
    const known = before.ledger?.finalSettlements?.find(({ month }) => month === later.month);
    const prices = known ? [] : pricesBetween(before, toIso(firstDay), toIso(lastDay + 1));
    return known ?? (prices.length > 0 ? { ...later, price: mean(prices.map(({ price }) => price)) } : later);
  });
}

/** The futures prices that a case's indexed strike has fixed on. A month's whole index stands for each of its days. */
function indexFixingsOf({ contract }: Case): FuturesPrices {
  const fixings = (contract.type === 'swing' && contract.index?.fixings) || [];
  return (tradeDate, { firstDay }) =>
    fixings.find(({ month, date = tradeDate }) => month === monthOf(firstDay) && date === tradeDate)?.price;
}

/**
 * From one held case to a later one, in the order in which things happened: what was dealt up to the earlier date; the
 * days that passed, with their flows at the earlier curve's prices; the new prices, with the deals of the days between
 * at their own days' prices, or else as dealt; the new model and terms; and the prices really dealt at, with the deals of the later date.
 * So gas that was bought always comes with its price.
 */
export function stepsBetween(before: Case, after: Case, dealPrices: DealPrice[] = []): Step[] {
  const [was, is] = [before.valuationDate, after.valuationDate];
  const [then, now] = [nominatedDays(before), nominatedDays(after)];
  const { flows = [], hedges = [], spotPrices = [], finalSettlements } = after.ledger ?? {};
  const dealt = flows.filter(({ date }) => date <= then.lastDay);
  const passed = flows.filter(({ date }) => date > then.lastDay && date < now.firstDay);
  const held = hedges.filter(({ tradeDate }) => tradeDate <= was);
  const ledger: Ledger = { ...before.ledger, flows: dealt, hedges: held };
  const onPrices = (market: Case['market'], past: Ledger, fixings: SpotPrice[], futures: FuturesPrices): Case => {
    const later = {
      ...before,
      market,
      valuationDate: is,
      contract: withIndexFixings(withPastPrices(before.contract, fixings, now.firstDay), market, is, futures),
    };
    const spot = new PastSpot({ ...later, ledger: past });
    const repriced = passed.map((flow) => dealtAt(flow, spot.published(toDay(flow.date)), later));
    return { ...later, ledger: { ...ledger, flows: [...dealt, ...repriced], ...past } };
  };

  const expected = pricesBetween(before, then.firstDay, now.firstDay);
  const spot = before.market.spot === undefined ? NaN : pricesOf(before)(toDay(is));
  const { openFrom, knownThrough } = after.market;
  const aged = onPrices(
    { ...before.market, ...(!Number.isNaN(spot) && { spot }), openFrom, knownThrough },
    {
      spotPrices: [...(ledger.spotPrices ?? []).filter(({ date }) => date < then.firstDay), ...expected],
      finalSettlements: expectedSettlements(before, after),
    },
    expected,
    expectedFutures(before),
  );
  const fixings = 'fixings' in after.contract ? (after.contract.fixings ?? []) : [];
  const fixed = fixings.flatMap(({ date, price }) => (price === undefined ? [] : { date, price }));
  const atMarket = hedges.flatMap((hedge): Hedge[] => {
    const market = dealPrices.find(({ tradeDate, period }) => tradeDate === hedge.tradeDate && period === hedge.period);
    return hedge.tradeDate > was && hedge.tradeDate < is ? [{ ...hedge, price: market?.price ?? hedge.price }] : [];
  });
  const repriced = onPrices(
    after.market,
    { spotPrices, finalSettlements, hedges: [...held, ...atMarket] },
    fixed,
    indexFixingsOf(after),
  );
  const remodelled = { ...repriced, model: after.model };
  const reopened = { ...after.ledger, flows: repriced.ledger?.flows, hedges: repriced.ledger?.hedges };
  const amended = { ...remodelled, contract: after.contract, ledger: reopened };
  return [
    { cause: 'trading', held: withFlowsOfTheDay(before, flows), nominates: true },
    { cause: 'trading', held: { ...before, ledger } },
    { cause: 'date', held: aged },
    { cause: 'curve', held: repriced },
    { cause: 'model', held: remodelled },
    { cause: 'terms', held: amended },
    { cause: 'trading', held: withFlowsOfTheDay(amended, flows), nominates: true },
    { cause: 'trading', held: after },
  ];
}
