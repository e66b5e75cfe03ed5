import type { Units } from '../../../core/case/wording';
import type { Measure } from '../../../core/typing/quantity';

/** What a NumberField needs to take a volume or a rate as a term sheet prints it. */
export interface Measured {
  unit: string;
  measure: Measure;
}

/** `whole` is what a share is a share of. */
export function volumeIn({ volume }: Units, whole?: number, wholeName?: string): Measured {
  return { unit: volume, measure: { kind: 'volume', unit: volume, whole, wholeName } };
}

/** A percentage is a share of `fullRate`, or without one, of the `whole` each day. */
export function rateIn({ volume }: Units, whole?: number, fullRate?: number): Measured {
  return { unit: `${volume}/day`, measure: { kind: 'rate', unit: volume, whole, fullRate } };
}
