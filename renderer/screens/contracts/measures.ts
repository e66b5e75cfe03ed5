import { toDay } from '../../../core/case/days';
import type { Dates } from '../../../core/contracts/idle';
import { mostOver, type SwingDay } from '../../../core/contracts/swing/days';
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

/** The daily maximum on every day of a span that lies in the term. 0 while the days are half typed. */
export function fullTake(days: SwingDay[], { firstDay, lastDay }: Dates): number {
  const [first, last] = [toDay(firstDay), toDay(lastDay)];
  return mostOver(days.filter(({ day }) => day >= first && day <= last));
}

/** A percentage is a share of `fullRate`, or without one, of the `whole` each day. */
export function rateIn({ volume }: Units, whole?: number, fullRate?: number): Measured {
  return { unit: `${volume}/day`, measure: { kind: 'rate', unit: volume, whole, fullRate } };
}
