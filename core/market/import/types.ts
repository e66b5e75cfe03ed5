import { z } from 'zod';
import type { IsoDay } from '../../case/days';
import { curveSchema } from '../../case/schema';
import { MARKET_LIMITS } from '../limits';
import { conventionsSchema, type Conventions } from '../conventions/markets';
import { SPOT_DATINGS, type RollRule } from '../prices';
import type { Dating } from '../spot-dating';
import type { Denomination } from '../units';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** `quotes` have a delivery period, and a spot `history` has none. */
export type Purpose = 'quotes' | 'history';

const name = z.string().max(1000);

/** Each settles one thing that a file can leave open. */
export const importOptionsSchema = z.strictObject({
  sheet: name.optional(),
  dateColumn: name.optional(),
  column: name.optional(),
  /** Each is `COLUMN=VALUE`. */
  filters: z.array(name).max(20).optional(),
  dateOrder: curveSchema.shape.dateOrder,
  decimal: curveSchema.shape.decimal,
  tradeDate: curveSchema.shape.tradeDate,
  roll: curveSchema.shape.roll,
  /** What a table of bare days and prices holds. Only `importPrices` asks. */
  contents: z.enum(['spot', 'curve']).optional(),
  spotDated: z.enum(SPOT_DATINGS).optional(),
  /** They give `DA` and `Weekend` their days. */
  conventions: conventionsSchema.optional(),
  /** It may tell the trade date. */
  fileName: name.optional(),
  /** The day for which the prices are wanted: no later curve is taken, and it stands in for an unknown trade date. */
  asOf: curveSchema.shape.tradeDate,
  /** No price was made after it. It is `asOf` unless given. */
  today: curveSchema.shape.tradeDate,
});
export type ImportOptions = z.infer<typeof importOptionsSchema>;

export const importRequestSchema = z.strictObject({
  /** A file's bytes, or pasted text. */
  source: z.union([
    z.strictObject({ base64: z.base64().max(4 * Math.ceil(MARKET_LIMITS.fileBytes / 3)) }),
    z.strictObject({ text: z.string().max(MARKET_LIMITS.fileBytes) }),
  ]),
  options: importOptionsSchema,
});
export type ImportRequest = z.infer<typeof importRequestSchema>;

/** Something that the file could mean in more than one way. It is open while it has no `answer`. */
export interface Question {
  option: keyof ImportOptions;
  /** A few words, as a form labels the choice. */
  subject: string;
  prompt: string;
  /** Of many, the likeliest come first. */
  choices: { value: string; label: string; hint?: string }[];
  answer?: string;
}

export interface SkippedRow {
  /** From 1, as a spreadsheet or an editor counts. */
  line: number;
  text: string;
  reason: string;
}

/** Each is absent unless the file or the options tell it. */
export interface Facts extends Denomination {
  tradeDate?: IsoDay;
  roll?: RollRule;
  /** The gas hub that its headings or titles name. */
  hub?: string;
  /** How the file says that its spot prices are dated. */
  dating?: Dating;
  /** Those by which products were given their days, if any were. */
  conventions?: Conventions;
}

export interface Imported<Row> extends Facts {
  /** In date order. Empty while a question is open. */
  rows: Row[];
  /** The first of them, if there are very many. */
  skipped: SkippedRow[];
  skippedCount: number;
  /** Those answered, by the options or by the file itself, and then at most one that is open. */
  questions: Question[];
  /** What was inferred, in words. */
  notes: string[];
  /** What may change a decision. */
  warnings: string[];
}

export interface QuoteRow {
  firstDay: IsoDay;
  lastDay: IsoDay;
  price: number;
}

/** Only a workbook has number cells; its date cells arrive as ISO text. */
export type Cell = string | number;

export interface Sheet {
  name: string;
  rows: Cell[][];
  /** Absent for a workbook. */
  delimiter?: string;
  /** A number format of each column of a workbook, which may name a currency. */
  formats?: string[];
  /** How many of its formulas have no result. */
  uncalculated?: number;
}
