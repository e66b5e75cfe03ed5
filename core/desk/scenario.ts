import { z } from 'zod';
import { toDay, toIso } from '../case/days';
import { inputError } from '../case/problem';
import { caseSchema, type Case } from '../case/schema';
import { openCase } from '../contracts/ledger';
import { accountsOf, balanceOf } from '../contracts/ledger/accounts';
import { deliveriesOf } from '../contracts/ledger/hedges';
import { partOf, type EngineContext } from '../engines/context';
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
  /** In the value of the open days, with the error of that change. */
  contract: number;
  standardError: number;
  /** In the hedges held, and in the worth of the fee and of what is unsettled. */
  hedges: number;
  notes: string[];
}

function shockPosition(held: Case, scenario: ScenarioBody, context: EngineContext): ShockedPosition {
  const misfit = unitProblem(scenario, held.market);
  if (misfit) throw inputError(misfit);
  const { inventory, taken, ...shocks } = scenario.shocks;
  const notes =
    (inventory ?? taken) === undefined ? [] : ["The scenario's volume so far is left out: the ledger sets that."];
  const accounts = accountsOf(held);
  // A shocked curve covers only the term, and hedges may deliver outside that.
  const lastDay = toIso(deliveriesOf(held).at(-1)?.day ?? toDay(held.valuationDate));
  const hedged = { ...held, contract: { ...held.contract, firstDay: held.valuationDate, lastDay } };
  const market = shockMarket(hedged, { ...shocks, valuationDate: undefined });
  const hedges = balanceOf(accountsOf({ ...held, market })) - balanceOf(accounts);
  if (accounts.finished) return { contract: 0, standardError: 0, hedges, notes };

  const comparison = compareWith(openCase(held), partOf(context, 0, 0.7));
  const applied = applyShocks(comparison.template, shocks);
  const { change, changeError, warnings } = comparison.compare(applied.shocked, partOf(context, 0.7, 1));
  return { contract: change, standardError: changeError, hedges, notes: [...notes, ...applied.notes, ...warnings] };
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
