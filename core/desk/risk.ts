import { z } from 'zod';
import { toDay, type Day } from '../case/days';
import { inputError } from '../case/problem';
import { caseSchema, DEFAULTS, modelSchema, type Case } from '../case/schema';
import { resolveAsian } from '../contracts/asian';
import { flowsOf, settlementDayOf } from '../contracts/contract-types';
import { nominatedDays, openCase } from '../contracts/ledger';
import { accountsOf } from '../contracts/ledger/accounts';
import { openVolumes } from '../contracts/ledger/hedges';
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
const PATHS = 6_144;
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

/** Amounts by day, each worth that much at the curve's price and in proportion at any other. */
type DailyAmounts = Map<Day, number>;

/** What the amounts come to on each of the paths that are stepped daily from the valuation date. */
function atSpotPrices(context: EngineContext, { model, discounting }: Setting, amounts: DailyAmounts): Float64Array {
  const today = discounting.valuationDay;
  const days = Array.from({ length: Math.max(today, ...amounts.keys()) - today + 1 }, (_, at) => today + at);
  const { heap } = context.machine;
  return heap.scoped(() => {
    const { fresh } = placePaths(heap, { model, discounting, days, forward: days.map(() => 1), seed: DEFAULTS.seed });
    const weights = days.map((day) => amounts.get(day) ?? 0);
    return simulateAverages(context, fresh, weights, PATHS).slice();
  });
}

function atCurvePrices(setting: Setting, volumes: { day: Day; weight: number }[]): DailyAmounts {
  return new Map(volumes.map(({ day, weight }) => [day, weight && weight * setting.forwardPrices(day, day)[0]]));
}

function contractCash(open: Case, setting: Setting, context: EngineContext): Float64Array {
  const { contract, valuationDate } = open;
  if (!('right' in contract)) {
    const schedule = flowsOf(contract)?.schedule(valuationDate);
    if (!schedule) throw new Error(`A ${contract.type} has neither flows nor a payoff.`);
    return cashOnSharedPaths(context, storageProblem(open, schedule, setting), toDay(valuationDate), PATHS);
  }
  const { openFixings, fixedPart, strike, right, volume, paymentDay } = resolveAsian(
    contract,
    valuationDate,
    open.market.knownThrough,
  );
  const worth = volume * setting.discounting.factor(paymentDay);
  const averages = atSpotPrices(context, setting, atCurvePrices(setting, openFixings));
  return averages.map((average) => worth * Math.max(0, (right === 'call' ? 1 : -1) * (fixedPart + average - strike)));
}

/** The gas that the hedges have still to deliver, worth today. */
function openHedges(held: Case, setting: Setting): DailyAmounts {
  const { discounting } = setting;
  const open = [...openVolumes(held, toDay(nominatedDays(held).firstDay))];
  const discount = (day: Day): number => discounting.factor(settlementDayOf(held.contract, day));
  return atCurvePrices(
    setting,
    open.map(([day, volume]) => ({ day, weight: volume * discount(day) })),
  );
}

/** Each contract follows its own best policy, and all meet the same prices on each path, so their risks net. */
export function hubRisk({ cases, model }: z.infer<typeof hubRiskRequestSchema>, context: EngineContext): HubRisk {
  const unhedged = new Float64Array(PATHS);
  // All the hedges are simulated at once. They make their worth today, and what spot prices bring beyond the curve's.
  const hedges: { certain: number; open: DailyAmounts; setting?: Setting } = { certain: 0, open: new Map() };
  const leftOut: HubRisk['leftOut'] = [];
  const part = (at: number): EngineContext => partOf(context, at / (cases.length + 1), (at + 1) / (cases.length + 1));
  cases.forEach((given, at) => {
    const outcome = orProblem(() => {
      if (given.valuationDate !== cases[0].valuationDate) {
        throw inputError(
          `It is valued on ${given.valuationDate}, and the hub's first contract on ${cases[0].valuationDate}.`,
        );
      }
      const held = { ...given, model, engine: { inventoryLevels: given.engine?.inventoryLevels } };
      const accounts = accountsOf(held);
      const setting = (hedges.setting = resolveSetting(held));
      const open = openHedges(held, setting);
      const own = accounts.finished ? undefined : contractCash(openCase(held), setting, part(at));
      for (let path = 0; path < PATHS; path++) unhedged[path] += (own?.[path] ?? 0) - accounts.fee;
      hedges.certain += accounts.hedges;
      for (const [day, worth] of open) {
        hedges.open.set(day, (hedges.open.get(day) ?? 0) + worth);
        hedges.certain -= worth;
      }
      return {};
    });
    if ('problem' in outcome) leftOut.push({ at, problem: String(outcome.problem) });
  });
  const delivered = hedges.setting && atSpotPrices(part(cases.length), hedges.setting, hedges.open);
  const hedged = unhedged.map((cash, path) => cash + hedges.certain + (delivered?.[path] ?? 0));
  const dust = DUST * unhedged.reduce((most, amount) => Math.max(most, Math.abs(amount)), Number.MIN_VALUE / DUST);
  return {
    unhedged: cashFlowDistribution(unhedged, dust),
    hedged: cashFlowDistribution(hedged, dust),
    paths: PATHS,
    leftOut,
  };
}
