import { tidy } from '../case/problem';
import type { Case, SwingTerms } from '../case/schema';
import { expectedFutures } from '../contracts/spot';
import { scaled } from '../contracts/storage/reshape';
import { withFixings } from '../contracts/swing/strike-index';
import type { DialName, Shocks } from './schema';
import { scaleOf } from './shock-model';

/** A shock to a constant moves the schedule's rows with it, and one to a total moves the periods' limits on that side. */
function shockTerms(base: SwingTerms, shocks: Shocks): SwingTerms {
  const { strikeShift, taken } = shocks;
  const [daily, least, most] = [shocks.dailyMaxPercent, shocks.totalMinPercent, shocks.totalMaxPercent].map(scaleOf);
  const struck = <Row extends { strike?: number }>(row: Row): Row =>
    strikeShift && row.strike !== undefined ? { ...row, strike: tidy(row.strike + strikeShift) } : row;
  const { schedule, periodLimits } = base;
  return {
    ...struck(scaled(scaled(scaled(base, daily, 'dailyMax'), least, 'totalMin'), most, 'totalMax')),
    ...(schedule && { schedule: schedule.map((row) => struck(scaled(row, daily, 'dailyMax'))) }),
    ...(periodLimits && { periodLimits: periodLimits.map((row) => scaled(scaled(row, least, 'min'), most, 'max')) }),
    ...(taken !== undefined && { taken }),
  };
}

/** What a later date lets an index fix comes in at the scenario's forward prices. */
export function shockSwing(given: SwingTerms, shocks: Shocks, notes: string[], shocked: Case, base: Case): SwingTerms {
  const terms = shockTerms(given, shocks);
  const { valuationDate, market } = shocked;
  if (valuationDate <= base.valuationDate) return terms;
  const fixed = withFixings(terms, market.calendar, valuationDate, expectedFutures(shocked, base.valuationDate));
  if (fixed !== terms)
    notes.push(`What the index fixes up to ${valuationDate} is taken at the scenario's forward prices.`);
  return fixed;
}

export function swingDials({ totalMin, totalMax, periodLimits = [] }: SwingTerms): Partial<Record<DialName, object>> {
  return {
    strikeShift: {},
    dailyMaxPercent: {},
    ...(totalMin || periodLimits.some(({ min }) => min) ? { totalMinPercent: {} } : {}),
    ...(totalMax || periodLimits.some(({ max }) => max) ? { totalMaxPercent: {} } : {}),
    ...(totalMin || totalMax ? { taken: {} } : {}),
  };
}
