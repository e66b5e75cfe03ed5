import { toDay, toIso, type IsoDay } from '../case/days';
import type { Case, Flow, Ledger } from '../case/schema';
import { flowsOf, withPastPrices } from '../contracts/contract-types';
import { pricesOf } from '../contracts/ledger/accounts';
import { PastSpot } from '../contracts/ledger/spot';
import type { SpotPrice } from '../market/prices';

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

/** With those of `flows` that fall on its valuation date, at that day's price, unless it has that day's already. */
function withFlowsOfTheDay(held: Case, flows: Flow[]): Case {
  const isOfTheDay = ({ date }: Flow): boolean => date === held.valuationDate;
  const known = held.ledger?.flows ?? [];
  if (known.some(isOfTheDay) || !flows.some(isOfTheDay)) return held;
  const spot = pricesOf(held)(toDay(held.valuationDate));
  const added = flows.filter(isOfTheDay).map((flow) => dealtAt(flow, Number.isNaN(spot) ? undefined : spot, held));
  return { ...held, ledger: { ...held.ledger, flows: [...known, ...added] } };
}

/**
 * From one held case to a later one, in the order in which things happened: what was dealt up to the earlier date; the
 * days that passed, with their flows at the earlier curve's prices; the new prices; the new model and terms; and the
 * prices really dealt at, with the deals of the later date. So gas that was bought always comes with its price.
 */
export function stepsBetween(before: Case, after: Case): Step[] {
  const [was, is] = [before.valuationDate, after.valuationDate];
  const { flows = [], hedges = [], spotPrices = [] } = after.ledger ?? {};
  const dealt = flows.filter(({ date }) => date <= was);
  const passed = flows.filter(({ date }) => date > was && date < is);
  const ledger: Ledger = { ...before.ledger, flows: dealt, hedges: hedges.filter(({ tradeDate }) => tradeDate <= was) };
  const onPrices = (held: Case, prices: SpotPrice[], fixings: SpotPrice[]): Case => {
    const spot = new PastSpot({ spotPrices: prices });
    const repriced = passed.map((flow) => dealtAt(flow, spot.published(toDay(flow.date)), held));
    return {
      ...held,
      valuationDate: is,
      contract: withPastPrices(before.contract, fixings, is),
      ledger: { ...ledger, flows: [...dealt, ...repriced], spotPrices: prices },
    };
  };

  const expected = pricesBetween(before, was, is);
  const spot = before.market.spot === undefined ? NaN : pricesOf(before)(toDay(is));
  const aged = onPrices(
    { ...before, market: { ...before.market, ...(!Number.isNaN(spot) && { spot }) } },
    [...(ledger.spotPrices ?? []).filter(({ date }) => date < was), ...expected],
    expected,
  );
  const fixings = 'fixings' in after.contract ? (after.contract.fixings ?? []) : [];
  const fixed = fixings.flatMap(({ date, price }) => (price === undefined ? [] : { date, price }));
  const repriced = onPrices({ ...before, market: after.market }, spotPrices, fixed);
  const remodelled = { ...repriced, model: after.model };
  const reopened = { ...after.ledger, flows: repriced.ledger?.flows, hedges: ledger.hedges };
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
