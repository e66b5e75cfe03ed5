import type { Units } from '../../../core/case/wording';
import type { Measure } from '../../ui/fields/read-quantity';

/** What a NumberField needs to take a volume or a rate as a term sheet prints it. */
export interface Measured {
  unit: string;
  measure: Measure;
}

/** `whole` is what a share is a share of. */
export function volumeIn({ volume }: Units, whole?: number): Measured {
  return { unit: volume, measure: { kind: 'volume', unit: volume, whole } };
}

export function rateIn({ volume }: Units, whole?: number): Measured {
  return { unit: `${volume}/day`, measure: { kind: 'rate', unit: volume, whole } };
}
