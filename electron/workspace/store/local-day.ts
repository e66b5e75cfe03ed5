import { dayOf, toIso, type IsoDay } from '../../../core/case/days';

/** The calendar day of a moment where the user sits. */
export function localDay(moment = new Date()): IsoDay {
  return toIso(dayOf(moment.getFullYear(), moment.getMonth() + 1, moment.getDate()));
}
