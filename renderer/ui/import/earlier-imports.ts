import { z } from 'zod';
import { stemOf } from '../../../core/desk/hub-proposal';
import { importOptionsSchema } from '../../../core/market/import/types';
import { useSetting } from '../../stores/settings';

const REMEMBERED = 100;

const earlierSchema = z.strictObject({
  stem: z.string(),
  hubId: z.int(),
  answers: importOptionsSchema,
  /** The unit that the user said the file was in. */
  saidUnit: z.string().optional(),
  /** What the user had the prices converted from. */
  converted: z.string().optional(),
});
export type EarlierImport = Omit<z.infer<typeof earlierSchema>, 'stem'>;
export type Imports = { offer: File | string; record: EarlierImport }[];

const stemOfOffer = (offer: File | string): string =>
  typeof offer === 'string' ? '' : stemOf(offer.name).toLowerCase();

/** Where files of each name went, and how they were read, so that the next morning's need no answers. */
export function useEarlierImports(): { of(offer: File | string): EarlierImport[]; remember(imports: Imports): void } {
  const kept = useSetting('imports', z.array(earlierSchema), []);

  function remember(imports: Imports): void {
    const named = imports.map((one) => ({ ...one, stem: stemOfOffer(one.offer) }));
    // Two files with one name, such as `export.csv` and `export (1).csv`, could not be told apart tomorrow.
    const telling = named.filter(
      ({ stem, offer }) => stem !== '' && named.every((other) => other.stem !== stem || other.offer === offer),
    );
    const others = kept.value.filter(({ stem }) => !named.some((one) => one.stem === stem));
    kept.value = [...others, ...telling.map(({ stem, record }) => ({ stem, ...record }))].slice(-REMEMBERED);
  }

  return { of: (offer) => kept.value.filter(({ stem }) => stem === stemOfOffer(offer)), remember };
}
