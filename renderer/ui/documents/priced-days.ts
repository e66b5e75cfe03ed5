import { isIsoDay, toDay, type IsoDay } from '../../../core/case/days';
import { shapeProblems } from '../../../core/case/parse';
import { curveSchema, type Curve } from '../../../core/case/schema';
import type { DaySpan } from '../../../core/contracts/term';
import { buildCurve } from '../../../core/market/curve';
import { problemsOf } from '../fields/problems';

/** The first unbroken run of days, from `from` on, for which the curve has a positive price. Undefined if it has none. */
export function pricedDays(curve: Curve | undefined, from: IsoDay): DaySpan | undefined {
  if (!curve || !isIsoDay(from) || shapeProblems(curveSchema, curve).length > 0) return undefined;
  let span: DaySpan | undefined;
  problemsOf(() => {
    const { firstDay, prices } = buildCurve({ ...curve, shape: 'step' });
    const start = prices.findIndex((price, at) => firstDay + at >= toDay(from) && price > 0);
    const end = prices.findIndex((price, at) => at > start && !(price > 0));
    if (start >= 0) span = { firstDay: firstDay + start, lastDay: firstDay + (end < 0 ? prices.length : end) - 1 };
  });
  return span;
}
