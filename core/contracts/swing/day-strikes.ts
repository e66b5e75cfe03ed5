import { toIso, type IsoDay } from '../../case/days';
import type { Case } from '../../case/schema';
import { coveredPrices } from '../../market/curve';
import { mean } from '../../math/statistics';
import { dailyCurve } from '../spot';
import type { StorageSchedule } from '../storage/schedule';
import type { DaySpan } from '../term';
import { expectedIndex, indexMonths, withStrikes } from './strike-index';

export interface DayStrike {
  date: IsoDay;
  strike: number;
  forward: number;
}

/** Each open day's strike if the curve stays as it is. Throws if the curve or a past fixing is missing. */
export function strikesByDay(valued: Case, schedule: StorageSchedule): DayStrike[] {
  const curve = dailyCurve(valued);
  const prices = ({ firstDay, lastDay }: DaySpan): Float64Array => coveredPrices(curve, firstDay, lastDay);
  const { index, firstDay } = schedule;
  const open = { firstDay, lastDay: firstDay + schedule.days.length - 1 };
  const months = index ? indexMonths(index, open, valued.market.calendar, valued.valuationDate) : [];
  const indices = months.map((month) => expectedIndex(month, (span) => mean(prices(span))));
  const forwards = prices(open);
  return withStrikes(schedule, months, indices).days.map(({ day, costs }, at) => ({
    date: toIso(day),
    strike: costs.withdrawalCost,
    forward: forwards[at],
  }));
}
