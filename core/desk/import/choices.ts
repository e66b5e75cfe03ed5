/** What the user says about an import of prices, and what is remembered of it for the next file of the same name. */
import { z } from 'zod';
import { isoDaySchema } from '../../case/schema';
import { curveSchema } from '../../case/schema/market';
import { label } from '../../case/schema/values';
import { importOptionsSchema, importRequestSchema } from '../../market/import/types';
import { SPOT_DATINGS } from '../../market/prices';
import { documentIdSchema } from '../hub';
import { priceChangeSchema } from '../hub-prices';
import { newHubSchema, stemOf } from '../hub-proposal';

export const MOST_FILES = 30;
/** A file may hold several hubs' prices. */
export const MOST_SERIES = 100;
const MOST_REMEMBERED = 100;

const priceFileSchema = z.strictObject({
  source: importRequestSchema.shape.source,
  /** Absent for pasted text. */
  fileName: importOptionsSchema.shape.fileName,
  /** Stands in for a trade date that the file does not tell. */
  asOf: isoDaySchema,
  /** Which of the earlier imports of such a file lends its answers: the first unless given, and none if false. */
  recall: z.union([z.int().min(0), z.literal(false)]).optional(),
  answers: importOptionsSchema.optional(),
  /** In place of the hub that is proposed. */
  hub: z.union([documentIdSchema, z.literal('new')]).optional(),
  newHub: newHubSchema.optional(),
  /** The unit of a file that names none. Null is the hub's. */
  saidUnit: label.nullable().optional(),
  /** Allows the prices to be converted to the hub's unit. */
  convert: z.boolean().optional(),
  /** Whether new quotes win over the hub's older, finer ones of the same trade date. */
  newWins: z.boolean().optional(),
});
export type PriceFile = z.infer<typeof priceFileSchema>;

export const priceImportSchema = z.strictObject({
  files: z.array(priceFileSchema).min(1).max(MOST_SERIES),
  /** Every file goes to this hub. What is remembered of other hubs is neither used nor changed. */
  hubId: documentIdSchema.optional(),
  /** Proposed for a file that tells nothing better. */
  openHubId: documentIdSchema.optional(),
  /** Becomes the hubs' curve shape. */
  shape: curveSchema.shape.shape,
});
export type PriceImport = z.infer<typeof priceImportSchema>;

export const earlierImportsSchema = z.array(
  z.strictObject({
    stem: z.string(),
    hubId: z.int(),
    answers: importOptionsSchema,
    saidUnit: z.string().optional(),
    /** What the user had the prices converted from. */
    converted: z.string().optional(),
    /** How its spot prices were dated, whether that was answered or inferred. */
    dated: z.enum(SPOT_DATINGS).optional(),
  }),
);
export type EarlierImport = z.infer<typeof earlierImportsSchema>[number];

/** Takes back a change of prices. */
export const priceUndoSchema = z.strictObject({
  /** In the order in which they are to be made. */
  changes: z.array(priceChangeSchema.extend({ hubId: documentIdSchema })).max(2 * MOST_SERIES),
  /** The hubs that an import added. */
  newHubIds: z.array(documentIdSchema).max(MOST_SERIES).optional(),
  /** What an import had remembered, and what it replaced by that. */
  memory: z.strictObject({ added: earlierImportsSchema, replaced: earlierImportsSchema }).optional(),
});
export type PriceUndo = z.infer<typeof priceUndoSchema>;

export const stemOfFile = ({ fileName = '' }: Pick<PriceFile, 'fileName'>): string => stemOf(fileName).toLowerCase();

const textOf = ({ stem, hubId, answers, saidUnit, converted, dated }: EarlierImport): string =>
  JSON.stringify([stem, hubId, importOptionsSchema.parse(answers), saidUnit, converted, dated]);

const without = (all: EarlierImport[], some: EarlierImport[]): EarlierImport[] =>
  all.filter((one) => !some.some((other) => textOf(other) === textOf(one)));

export function withExchanged(kept: EarlierImport[], out: EarlierImport[], added: EarlierImport[]): EarlierImport[] {
  return [...without(kept, [...out, ...added]), ...added].slice(-MOST_REMEMBERED);
}

/** How an import changes what is remembered. `kept` holds only what it may replace. */
export function memoryChange(
  kept: EarlierImport[],
  imports: { fileName?: string; record: EarlierImport }[],
): NonNullable<PriceUndo['memory']> {
  const ofFile = (name?: string): EarlierImport[] =>
    imports.filter(({ fileName }) => fileName === name).map(({ record }) => record);
  // If `export.csv` and `export (1).csv` were read differently, they could not be told apart tomorrow.
  const telling = imports.filter(
    ({ fileName, record }) =>
      record.stem !== '' &&
      imports.every(
        (other) => other.record.stem !== record.stem || without([other.record], ofFile(fileName)).length === 0,
      ),
  );
  const records = [...new Map(telling.map(({ record }) => [textOf(record), record])).values()];
  const old = kept.filter(({ stem }) => imports.some(({ record }) => record.stem === stem));
  return { added: without(records, old), replaced: without(old, records) };
}
