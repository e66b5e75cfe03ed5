import { toDay, toIso, type IsoDay } from '../../case/days';
import { figure } from '../../case/problem';
import type { SwingTerms } from '../../case/schema';
import { decidingRows, idle, idleRows, type IdleTerm } from '../idle';
import { idlePeriods } from '../periods';
import { STOCK_TOLERANCE } from '../storage/stock-sets';
import { leastOver, mostOver, SCHEDULED, swingDays } from './days';

function idleSchedule(terms: SwingTerms): IdleTerm[] {
  const { schedule = [] } = terms;
  const later = (): boolean => true;
  const deciding = SCHEDULED.map((key) => decidingRows(terms, schedule, (row) => row[key], 0, later));
  return idleRows(terms, 'schedule', schedule, deciding, 'it names nothing that a later row does not replace', true);
}

export function idleSwingTerms(terms: SwingTerms): IdleTerm[] {
  const { totalMin = 0, totalMax, shortfallPenalty } = terms;
  const days = swingDays(terms);
  const minimumBinds = totalMin > leastOver(days);
  const totals = [
    totalMax !== undefined &&
      totalMax > mostOver(days) &&
      idle('contract.totalMax', 'the daily maximum allows less over the term', false),
    totalMin > 0 && !minimumBinds && idle('contract.totalMin', 'the daily minimum alone meets it', false),
    minimumBinds &&
      shortfallPenalty === 0 &&
      idle('contract.totalMin', 'the shortfall penalty is 0, so missing it costs nothing'),
    totalMin === 0 &&
      !!shortfallPenalty &&
      idle('contract.shortfallPenalty', 'there is no total minimum to fall short of'),
  ];
  return [...totals.filter((term) => term !== false), ...idleSchedule(terms), ...idlePeriods(terms, mostOver(days))];
}

/** A running swing whose `taken` was left behind would be valued with rights that it has used. */
export function takenWarnings(terms: SwingTerms, valuationDate: IsoDay): string[] {
  const { firstDay, totalMin, totalMax, taken } = terms;
  const past = toDay(valuationDate) - toDay(firstDay);
  if (past <= 0 || (totalMin === undefined && totalMax === undefined)) return [];
  const days = `from ${firstDay} to ${toIso(toDay(valuationDate) - 1)}`;
  if (taken === undefined)
    return [
      `contract.taken is not given, so nothing counts as taken ${days}. If gas was taken, the value is wrong: enter the volume.`,
    ];
  const least = leastOver(swingDays(terms).slice(0, past));
  if (taken >= least * (1 - STOCK_TOLERANCE)) return [];
  return [
    `contract.taken is ${figure(taken)}, but the daily minimum ${days} alone comes to ${figure(least)}. Check that the volume taken is up to date.`,
  ];
}
