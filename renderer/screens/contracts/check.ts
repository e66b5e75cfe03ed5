import { toIso, type IsoDay } from '../../../core/case/days';
import { shapeProblems } from '../../../core/case/parse';
import type { Problem } from '../../../core/case/problem';
import { contractSchema, isoDaySchema, type Contract } from '../../../core/case/schema';
import { resolveAsian, type AsianSchedule } from '../../../core/contracts/asian';
import { feasibleBand } from '../../../core/contracts/storage/band';
import { resolveStorage, type StorageSchedule } from '../../../core/contracts/storage/schedule';
import { problemsOf } from '../../ui/fields/problems';

/** As far as the terms could be resolved: an infeasible storage has a schedule but no band. */
export interface CheckedContract {
  problems: Problem[];
  schedule?: StorageSchedule;
  /** Closing stocks. */
  band?: { dates: IsoDay[]; min: number[]; max: number[] };
  asian?: AsianSchedule;
}

export function checkContract(contract: Contract, valuationDate: IsoDay): CheckedContract {
  const checked: CheckedContract = {
    problems: [
      ...shapeProblems(contractSchema, contract, ['contract']),
      ...shapeProblems(isoDaySchema, valuationDate, ['valuationDate']),
    ],
  };
  if (checked.problems.length > 0) return checked;
  checked.problems = problemsOf(() => {
    if (contract.type === 'asian') {
      checked.asian = resolveAsian(contract, valuationDate);
      return;
    }
    checked.schedule = resolveStorage(contract, valuationDate);
    const { min, max } = feasibleBand(checked.schedule);
    checked.band = { dates: checked.schedule.days.map(({ day }) => toIso(day)), min: min.slice(1), max: max.slice(1) };
  });
  return checked;
}
