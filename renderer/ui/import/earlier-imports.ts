import { z } from 'zod';
import { stemOf } from '../../../core/desk/hub-proposal';
import { importOptionsSchema } from '../../../core/market/import/types';
import { useSetting } from '../../stores/settings';
import type { Offer } from './offer';

const REMEMBERED = 100;

const earlierSchema = z.strictObject({
  stem: z.string(),
  hubId: z.int(),
  answers: importOptionsSchema,
  /** The unit that the user said the file was in, and had converted. */
  converted: z.string().optional(),
});
export type EarlierImport = z.infer<typeof earlierSchema>;

export function stemOfOffer(offer: Offer): string {
  return typeof offer === 'string' ? '' : stemOf(offer.name).toLowerCase();
}

/** Where files of each name went, and how they were read, so that the next morning's need no answers. */
export function useEarlierImports(): { of(offer: Offer): EarlierImport[]; remember(imports: EarlierImport[]): void } {
  const kept = useSetting('imports', z.array(earlierSchema), []);
  return {
    of: (offer) => kept.value.filter(({ stem }) => stem === stemOfOffer(offer)),
    remember(imports) {
      const named = imports.filter(({ stem }) => stem !== '');
      const others = kept.value.filter(({ stem }) => !named.some((one) => one.stem === stem));
      kept.value = [...others, ...named].slice(-REMEMBERED);
    },
  };
}
