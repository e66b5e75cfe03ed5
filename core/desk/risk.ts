import { z } from 'zod';
import { toDay, type Day } from '../case/days';
import { inputError } from '../case/problem';
import { caseSchema, DEFAULTS, modelSchema, type Case } from '../case/schema';
import { resolveAsian } from '../contracts/asian';
import { flowsOf, settlementDayOf } from '../contracts/contract-types';
import { openCase } from '../contracts/ledger';
import { accountsOf } from '../contracts/ledger/accounts';
import { deliveriesOf } from '../contracts/ledger/hedges';
import { simulateAverages } from '../engines/asian/averages';
import { partOf, type EngineContext } from '../engines/context';
import { cashFlowDistribution } from '../engines/distribution';
import { placePaths } from '../engines/paths';
import type { CashFlowDistribution } from '../engines/results';
import { resolveSetting, type Setting } from '../engines/setting';
import { cashOnSharedPaths } from '../engines/storage/methods/lsmc/lsmc';
import { storageProblem } from '../engines/storage/problem/problem';
import { orProblem } from '../scenarios/estimates';

export const MOST_CONTRACTS = 1_000;
const PATHS = 8_192;
/** A loss under this share of the largest amount is the rounding of single-precision prices. */
const DUST = 1e-6;

/** A hub's held contracts, and the one model whose paths they all meet. */
export const hubRiskRequestSchema = z.strictObject({
  cases: z.array(caseSchema).min(1).max(MOST_CONTRACTS),
  model: modelSchema,
});

/** The cash still to come from a hub's contracts together, after their fees, worth today. */
export interface HubRisk {
  unhedged: CashFlowDistribution;
  /** With the hedges in the ledgers, held to delivery. */
  hedged: CashFlowDistribution;
  paths: number;
  /** By its place among the cases, each contract that could not be simulated. */
  leftOut: { at: number; problem: string }[];
}

/** Σ weight × spot price, on each of the paths that are stepped daily from the valuation date. */
function weightedSpots(context: EngineContext, setting: Setting, weights: Map<Day, number>): Float64Array {
  const { model, discounting } = setting;
  const today = discounting.valuationDay;
  const days = Array.from({ length: Math.max(today, ...weights.keys()) - today + 1 }, (_, at) => today + at);
  const worths = days.map((day) => {
    const weight = weights.get(day);
    return weight ? weight * setting.forwardPrices(day, day)[0] : 0;
  });
  const { heap } = context.machine;
  return heap.scoped(() => {
    const { fresh } = placePaths(heap, { model, discounting, days, forward: days.map(() => 1), seed: DEFAULTS.seed });
    return simulateAverages(context, fresh, worths, PATHS).slice();
  });
}

function contractCash(open: Case, setting: Setting, context: EngineContext): Float64Array {
  const { contract, valuationDate } = open;
  if (!('right' in contract)) {
    const schedule = flowsOf(contract)?.schedule(valuationDate);
    if (!schedule) throw new Error(`A ${contract.type} has neither flows nor a payoff.`);
    return cashOnSharedPaths(context, storageProblem(open, schedule, setting), toDay(valuationDate), PATHS);
  }
  const { openFixings, fixedPart, strike, right, volume, paymentDay } = resolveAsian(contract, valuationDate);
  const worth = volume * setting.discounting.factor(paymentDay);
  const averages = weightedSpots(context, setting, new Map(openFixings.map(({ day, weight }) => [day, weight])));
  return averages.map((average) => worth * Math.max(0, (right === 'call' ? 1 : -1) * (fixedPart + average - strike)));
}

/** What the hedges make on each path: their worth today, and what the spot prices bring beyond the curve's. */
function hedgeCash(held: Case, worth: number, setting: Setting, context: EngineContext): Float64Array {
  const { discounting } = setting;
  const open = deliveriesOf(held).filter(({ day, volume }) => day >= discounting.valuationDay && volume !== 0);
  const weights = new Map(
    open.map(({ day, volume }) => [day, volume * discounting.factor(settlementDayOf(held.contract, day))]),
  );
  const expected = [...weights].reduce((sum, [day, weight]) => sum + weight * setting.forwardPrices(day, day)[0], 0);
  return weightedSpots(context, setting, weights).map((sum) => worth + sum - expected);
}

/** Each contract follows its own best policy, and all meet the same prices on each path, so their risks net. */
export function hubRisk({ cases, model }: z.infer<typeof hubRiskRequestSchema>, context: EngineContext): HubRisk {
  const [unhedged, hedged] = [new Float64Array(PATHS), new Float64Array(PATHS)];
  const leftOut: HubRisk['leftOut'] = [];
  cases.forEach((given, at) => {
    const part = (from: number, to: number): EngineContext =>
      partOf(context, (at + from) / cases.length, (at + to) / cases.length);
    const outcome = orProblem(() => {
      if (given.valuationDate !== cases[0].valuationDate) {
        throw inputError(
          `It is valued on ${given.valuationDate}, and the hub's first contract on ${cases[0].valuationDate}.`,
        );
      }
      const held = { ...given, model, engine: { inventoryLevels: given.engine?.inventoryLevels } };
      const { finished, fee, hedges } = accountsOf(held);
      const setting = resolveSetting(held);
      const own = finished ? undefined : contractCash(openCase(held), setting, part(0, 0.9));
      hedgeCash(held, hedges, setting, part(0.9, 1)).forEach((amount, path) => {
        const cash = (own?.[path] ?? 0) - fee;
        unhedged[path] += cash;
        hedged[path] += cash + amount;
      });
      return {};
    });
    if ('problem' in outcome) leftOut.push({ at, problem: String(outcome.problem) });
  });
  const dust = DUST * unhedged.reduce((most, amount) => Math.max(most, Math.abs(amount)), Number.MIN_VALUE / DUST);
  return {
    unhedged: cashFlowDistribution(unhedged, dust),
    hedged: cashFlowDistribution(hedged, dust),
    paths: PATHS,
    leftOut,
  };
}
