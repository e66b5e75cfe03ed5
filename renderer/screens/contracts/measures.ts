import { isIsoDay } from '../../../core/case/days';
import type { SwingTerms } from '../../../core/case/schema';
import type { Dates } from '../../../core/contracts/idle';
import { maximumTake } from '../../../core/contracts/swing';
import type { Units } from '../../../core/case/wording';
import type { Measure } from '../../../core/typing/quantity';

/** What a NumberField needs to take a volume or a rate as a term sheet prints it. */
export interface Measured {
  unit: string;
  measure: Measure;
}

/** `whole` is what a share is a share of. */
export function volumeIn({ volume }: Units, whole?: number): Measured {
  return { unit: volume, measure: { kind: 'volume', unit: volume, whole } };
}

/** A swing's volume, as a share of the most that can be taken. */
export function takeIn({ volume }: Units, most: number): Measured {
  return { unit: volume, measure: { kind: 'volume', unit: volume, whole: most, wholeName: 'maximum' } };
}

/** The daily maximum on every day of a span that lies in the term. NaN while the days are half typed. */
export function fullTake(terms: SwingTerms, span: Dates = terms): number {
  const { type, strike, dailyMax, schedule } = terms;
  if (![terms.firstDay, terms.lastDay, span.firstDay, span.lastDay].every((day = '') => isIsoDay(day))) return NaN;
  const firstDay = span.firstDay > terms.firstDay ? span.firstDay : terms.firstDay;
  const lastDay = span.lastDay < terms.lastDay ? span.lastDay : terms.lastDay;
  try {
    return maximumTake({ type, strike, dailyMax, schedule, firstDay, lastDay });
  } catch {
    return NaN;
  }
}

/** A percentage is a share of `fullRate`, or without one, of the `whole` each day. */
export function rateIn({ volume }: Units, whole?: number, fullRate?: number): Measured {
  return { unit: `${volume}/day`, measure: { kind: 'rate', unit: volume, whole, fullRate } };
}
