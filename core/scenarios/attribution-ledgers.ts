import { figure } from '../case/problem';
import { DEFAULTS, type Case } from '../case/schema';
import { flowsOf, withPastFlows } from '../contracts/contract-types';
import { nominatedDays, openCase, ledgerStateOf } from '../contracts/ledger';
import { mean } from '../math/statistics';
import { dealtAt, pricesBetween } from './attribution-steps';
import { orProblem } from './estimates';

/** Two runs of one contract, each with a ledger, so that the cash between them can be counted. */
export interface HeldPair {
  cases: Case[];
  notes: string[];
}

/** A run from before the contract was held takes the later ledger as it stood that morning, if that gives its stock. */
function withLaterLedger(earlier: Case, later: Case): HeldPair | undefined {
  const [had, opening] = [flowsOf(earlier.contract), flowsOf(later.contract)];
  if (earlier.ledger || !later.ledger || !had || !opening) return undefined;
  const { flows = [], hedges = [] } = later.ledger;
  const ledger = {
    ...later.ledger,
    flows: flows.filter(({ date }) => date < nominatedDays(earlier).firstDay),
    hedges: hedges.filter(({ tradeDate }) => tradeDate < earlier.valuationDate),
  };
  const held = { ...earlier, contract: had.withStock(opening.stock), ledger };
  const state = orProblem(() => ledgerStateOf(held));
  return 'problem' in state || state.stock !== had.stock ? undefined : { cases: [held, later], notes: [] };
}

/**
 * Two runs of one contract without their ledgers, as if they had one: the gas by which their stocks differ flowed
 * evenly over the days between them, at the earlier curve's prices. Undefined if no gas can have moved.
 */
function withAssumedFlows(earlier: Case, later: Case): HeldPair | undefined {
  const [before, after] = [openCase(earlier), openCase(later)];
  const [had, has] = [flowsOf(before.contract), flowsOf(after.contract)];
  const sameDeal = before.contract.type === after.contract.type && before.contract.lastDay === after.contract.lastDay;
  if (!had || !has || !sameDeal || had.stock === has.stock) return undefined;
  const openingDate = before.valuationDate > before.contract.firstDay ? before.valuationDate : before.contract.firstDay;
  const { firstDay: end } = nominatedDays(later);
  const spotPrices = pricesBetween(before, openingDate, end);
  if (spotPrices.length === 0 || (after.contract.firstDay > openingDate && !later.market.openFrom)) return undefined;
  const firstDay = later.market.openFrom ? before.contract.firstDay : after.contract.firstDay;

  const volume = (has.stock - had.stock) / spotPrices.length;
  const flows = spotPrices.map(({ date, price }) => dealtAt({ date, volume, price }, price, before));
  // The later terms count these flows in their periods already, and the ledger will add them again.
  const undone = flows.map((flow) => ({ ...flow, volume: -flow.volume }));
  const opening = withPastFlows(has.withStock(had.stock), { flows: undone, from: openingDate, openFrom: end });
  const moved = `${figure(Math.abs(has.stock - had.stock))} ${before.market.unit ?? DEFAULTS.unit}`;
  const price = figure(Number(mean(flows.map((flow) => flow.price ?? 0)).toPrecision(5)));
  return {
    cases: [
      { ...before, ledger: { openingDate } },
      { ...after, contract: { ...opening, firstDay }, ledger: { openingDate, flows, spotPrices } },
    ],
    notes: [
      `${moved} were ${has.sign * volume > 0 ? 'bought' : 'sold'} between the runs. No ledger says at what price, so ` +
        `they count at the earlier curve's, ${price}, with the contract's costs.`,
    ],
  };
}

/** The two cases with ledgers, their own or, if `assume`, ones made for them. Undefined if there is no cash to count. */
export function heldPair(before: Case, after: Case, assume: boolean): HeldPair | undefined {
  if (before.ledger && after.ledger) return { cases: [before, after], notes: [] };
  if (!assume) return undefined;
  if (before.valuationDate <= after.valuationDate)
    return withLaterLedger(before, after) ?? withAssumedFlows(before, after);
  const pair = heldPair(after, before, true);
  return pair && { ...pair, cases: [...pair.cases].reverse() };
}
