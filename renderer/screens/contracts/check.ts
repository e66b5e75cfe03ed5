import { toIso, type IsoDay } from '../../../core/case/days';
import { shapeProblems } from '../../../core/case/parse';
import type { Problem } from '../../../core/case/problem';
import {
  contractSchema,
  isoDaySchema,
  ledgerSchema,
  type Case,
  type Contract,
  type Ledger,
  type Market,
} from '../../../core/case/schema';
import { flowsOf, idleTermsOf, termWarnings } from '../../../core/contracts/contract-types';
import type { IdleTerm } from '../../../core/contracts/idle';
import { openCase } from '../../../core/contracts/ledger';
import { dailyCurve } from '../../../core/contracts/spot';
import { feasibleBand } from '../../../core/contracts/storage/band';
import { doubtfulRates } from '../../../core/contracts/storage/days-to-fill';
import type { StorageSchedule } from '../../../core/contracts/storage/schedule';
import { coveredPrices } from '../../../core/market/curve';
import { problemsOf } from '../../ui/fields/problems';
import { formMessage } from '../../ui/fields/wording';

/** As far as the terms could be resolved: an infeasible storage has a schedule but no band. */
export interface CheckedContract {
  problems: Problem[];
  remarks: IdleTerm[];
  schedule?: StorageSchedule;
  /** What is in store, or has been taken, at each day's close. */
  band?: { dates: IsoDay[]; min: number[]; max: number[] };
}

/** Terms can be checked and listed while they have no prices and no model. */
export function caseOfTerms(parts: Pick<Case, 'contract'> & Partial<Case>): Case {
  return {
    format: 1,
    name: '',
    valuationDate: '',
    model: { factors: [] },
    ...parts,
    market: parts.market ?? { curve: {} },
  };
}

/** The `market` says which gas days are still open on the valuation date. */
export function checkContract(
  given: Contract,
  valuationDate: IsoDay,
  market?: Market,
  ledger?: Ledger,
): CheckedContract {
  const checked: CheckedContract = {
    problems: [
      ...shapeProblems(contractSchema, given, ['contract']),
      ...shapeProblems(isoDaySchema, valuationDate, ['valuationDate']),
      ...shapeProblems(ledgerSchema.optional(), ledger, ['ledger']),
    ],
    remarks: [],
  };
  if (checked.problems.length > 0) return checked;
  checked.problems = problemsOf(() => {
    const { contract } = openCase(caseOfTerms({ contract: given, valuationDate, market, ledger }));
    const flows = flowsOf(contract);
    const schedule = (checked.schedule = flows?.schedule(valuationDate));
    const warnings = termWarnings(contract, valuationDate).map((message) => ({ field: '', message, warns: true }));
    checked.remarks = [...(given.type === 'storage' ? doubtfulRates(given) : []), ...idleTermsOf(given), ...warnings];
    if (!flows || !schedule) return;
    const { min, max } = feasibleBand(schedule);
    const edges = [min, max].map((levels) =>
      levels.slice(1).map((level, at) => flows.stockAt(schedule, level, at + 1)),
    );
    if (flows.sign < 0) edges.reverse();
    checked.band = { dates: schedule.days.map(({ day }) => toIso(day)), min: edges[0], max: edges[1] };
  });
  return checked;
}

/** Says while the terms are typed, and not only on Value, that the hub's curve does not reach their days. */
export function curveProblem(valued: Case | undefined, { schedule }: CheckedContract): Problem | undefined {
  if (!valued || !schedule) return undefined;
  const { firstDay, days } = schedule;
  return problemsOf(() => coveredPrices(dailyCurve(valued), firstDay, firstDay + days.length - 1)).at(0);
}

export function failureOf({ problems }: CheckedContract): string | undefined {
  return problems.map((problem) => formMessage(problem)).at(0);
}
