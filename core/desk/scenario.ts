import { z } from 'zod';
import { toDay, toIso, type IsoDay } from '../case/days';
import { inputError } from '../case/problem';
import { caseSchema, type Case } from '../case/schema';
import { withIndexFixings, withPastPrices } from '../contracts/contract-types';
import { nominatedDays, openCase, ledgerStateOf } from '../contracts/ledger';
import { accountsOf, balanceOf, type Accounts } from '../contracts/ledger/accounts';
import { deliveriesOf } from '../contracts/ledger/hedges';
import { expectedFutures } from '../contracts/spot';
import { partOf, type EngineContext } from '../engines/context';
import { valueCase } from '../engines/value-case';
import { dealtAt, pricesBetween } from '../scenarios/attribution-steps';
import { compareWith } from '../scenarios/comparison';
import { orProblem } from '../scenarios/estimates';
import { scenarioBodySchema, type ScenarioBody } from '../scenarios/schema';
import { shockMarket } from '../scenarios/shock-market';
import { applyShocks } from '../scenarios/shocks';
import { unitProblem } from '../scenarios/units';
import { MOST_CONTRACTS } from './risk';

export const bookScenarioRequestSchema = z.strictObject({
  cases: z.array(caseSchema).max(MOST_CONTRACTS),
  scenario: scenarioBodySchema,
});

/** What a scenario would add to a held contract's profit. */
export interface ShockedPosition {
  /** In the value of the open days and the cash of any days that pass, with the error of that change. */
  contract: number;
  standardError: number;
  /** In the hedges held, and in the worth of the fee and of what is unsettled. */
  hedges: number;
  notes: string[];
}

/** The contract on a later date with no price changed: the days between follow the intrinsic plan at the curve's prices. */
function movedOn(held: Case, date: IsoDay, context: EngineContext): Case {
  const { stock = 0, openFrom, finished } = ledgerStateOf(held);
  const plan = finished ? undefined : valueCase({ ...held, engine: { ...held.engine, method: 'intrinsic' } }, context);
  const days = plan && 'today' in plan ? plan.days.filter((day) => day.date >= openFrom && day.date < date) : [];
  const planned = days.map((day, at) => {
    const volume = day.intrinsicInventory - (days[at - 1]?.intrinsicInventory ?? stock);
    return dealtAt(
      { date: day.date, volume: plan?.contractType === 'swing' ? Math.max(0, volume) : volume },
      day.forward,
      held,
    );
  });
  const { flows = [], hedges = [], spotPrices = [] } = held.ledger ?? {};
  const { firstDay, lastDay } = nominatedDays(held);
  const expected = pricesBetween(held, firstDay, date);
  const ledger = {
    ...held.ledger,
    flows: [...flows.filter((flow) => flow.date <= lastDay), ...planned],
    hedges: hedges.filter(({ tradeDate }) => tradeDate <= held.valuationDate),
    spotPrices: [...spotPrices.filter((price) => price.date < firstDay), ...expected],
  };
  const market = shockMarket(overHedges(held), { valuationDate: date });
  const contract = withIndexFixings(withPastPrices(held.contract, expected, date), market, date, expectedFutures(held));
  return { ...held, valuationDate: date, market, ledger, contract };
}

/** A shocked curve covers only the term, and hedges may deliver outside that. */
function overHedges(held: Case): Case {
  const lastDay = toIso(Math.max(deliveriesOf(held).at(-1)?.day ?? 0, toDay(held.contract.lastDay)));
  return { ...held, contract: { ...held.contract, firstDay: held.valuationDate, lastDay } };
}

function shockPosition(held: Case, scenario: ScenarioBody, context: EngineContext): ShockedPosition {
  const misfit = unitProblem(scenario, held.market);
  if (misfit) throw inputError(misfit);
  const { inventory, taken, valuationDate = held.valuationDate, ...shocks } = scenario.shocks;
  if (valuationDate < held.valuationDate) {
    throw inputError(
      `The scenario is dated ${valuationDate}, before the book's trade date, ${held.valuationDate}. Remove its date, or choose a later one.`,
    );
  }
  const later = valuationDate > held.valuationDate ? movedOn(held, valuationDate, partOf(context, 0, 0.1)) : held;
  const notes = [
    (inventory ?? taken) !== undefined && "The scenario's volume so far is left out: the ledger sets that.",
    later !== held && `Up to ${valuationDate}, the contract follows its intrinsic plan at today's prices.`,
  ].filter((note) => note !== false);
  const [now, then] = [held, { ...later, market: shockMarket(overHedges(later), shocks) }].map(accountsOf);
  const ownCash = ({ earned }: Accounts): number => earned.gas + earned.costs + earned.closing;
  const cash = later === held ? 0 : ownCash(then) - ownCash(now);
  const hedges = balanceOf(then) - balanceOf(now) - cash;
  if (now.finished) return { contract: cash, standardError: 0, hedges, notes };

  const comparison = compareWith(openCase(held), partOf(context, 0.1, 0.7));
  const { value, standardError } = comparison.base;
  if (then.finished) return { contract: cash - value, standardError, hedges, notes };
  const applied = applyShocks({ ...openCase(later), engine: comparison.template.engine }, shocks);
  const { change, changeError, warnings } = comparison.compare(applied.shocked, partOf(context, 0.7, 1));
  return {
    contract: change + cash,
    standardError: changeError,
    hedges,
    notes: [...notes, ...applied.notes, ...warnings],
  };
}

/** One outcome for each case, in their order. A contract that the scenario does not fit says why. */
export function applyToBook(
  { cases, scenario }: z.infer<typeof bookScenarioRequestSchema>,
  context: EngineContext,
): (ShockedPosition | { problem: string })[] {
  return cases.map((held, at) =>
    orProblem(() => shockPosition(held, scenario, partOf(context, at / cases.length, (at + 1) / cases.length))),
  );
}
