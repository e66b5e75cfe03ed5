import { toDay, toIso, type IsoDay } from '../case/days';
import { figure } from '../case/problem';
import { DEFAULTS, type Case, type Flow, type Ledger } from '../case/schema';
import { flowsOf, withPastPrices } from '../contracts/contract-types';
import { openCase } from '../contracts/ledger';
import { pricesOf } from '../contracts/ledger/accounts';
import { PastSpot } from '../contracts/ledger/spot';
import type { SpotPrice } from '../market/prices';
import { mean } from '../math/statistics';

export type Cause = 'curve' | 'model' | 'terms' | 'date' | 'trading';

/** A case on the way from an earlier one to a later, and what changed to reach it. */
export interface Step {
  cause: Cause;
  held: Case;
}

/** The case's prices from `from` up to the day before `end`, where it has them. */
function pricesBetween(valued: Case, from: IsoDay, end: IsoDay): SpotPrice[] {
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
  return [
    { cause: 'trading', held: { ...before, ledger } },
    { cause: 'date', held: aged },
    { cause: 'curve', held: repriced },
    { cause: 'model', held: remodelled },
    { cause: 'terms', held: { ...remodelled, contract: after.contract, ledger: reopened } },
    { cause: 'trading', held: after },
  ];
}

/**
 * Two runs of one contract without their ledgers, as if they had one: the gas by which their stocks differ flowed
 * evenly over the days between them, at the earlier curve's prices. Undefined if no gas can have moved.
 */
export function withAssumedFlows(earlier: Case, later: Case): { before: Case; after: Case; note: string } | undefined {
  const [before, after] = [openCase(earlier), openCase(later)];
  const [had, has] = [flowsOf(before.contract), flowsOf(after.contract)];
  const sameDeal = before.contract.type === after.contract.type && before.contract.lastDay === after.contract.lastDay;
  if (!had || !has || !sameDeal || had.stock === has.stock) return undefined;
  const openingDate = before.valuationDate > before.contract.firstDay ? before.valuationDate : before.contract.firstDay;
  const spotPrices = pricesBetween(before, openingDate, after.valuationDate);
  if (spotPrices.length === 0 || after.contract.firstDay > openingDate) return undefined;

  const volume = (has.stock - had.stock) / spotPrices.length;
  const flows = spotPrices.map(({ date, price }) => dealtAt({ date, volume, price }, price, before));
  const moved = `${figure(Math.abs(has.stock - had.stock))} ${before.market.unit ?? DEFAULTS.unit}`;
  const price = figure(Number(mean(flows.map((flow) => flow.price)).toPrecision(5)));
  return {
    before: { ...before, ledger: { openingDate } },
    after: { ...after, contract: has.withStock(had.stock), ledger: { openingDate, flows, spotPrices } },
    note:
      `${moved} were ${has.sign * volume > 0 ? 'bought' : 'sold'} between the runs. No ledger says at what price, so ` +
      `they count at the earlier curve's, ${price}, with the contract's costs.`,
  };
}
