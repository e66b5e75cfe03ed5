import { z } from 'zod';
import type { IsoDay } from '../../case/days';
import { curveSchema } from '../../case/schema';
import { MARKET_LIMITS } from '../limits';
import type { RollRule } from '../prices';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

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
  choices: { value: string; label: string; hint?: string }[];
  answer?: string;
}

export interface SkippedRow {
  /** From 1, as a spreadsheet or an editor counts. */
  line: number;
  text: string;
  reason: string;
}

export interface Imported<Row> {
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
  /** These are absent unless the file or the options tell them. */
  currency?: string;
  unit?: string;
  tradeDate?: IsoDay;
  roll?: RollRule;
}

export interface QuoteRow {
  firstDay: IsoDay;
  lastDay: IsoDay;
  price: number;
}

export interface PriceRow {
  date: IsoDay;
  price: number;
}

/** Only a workbook has number cells; its date cells arrive as ISO text. */
export type Cell = string | number;

export interface Sheet {
  name: string;
  rows: Cell[][];
  /** Absent for a workbook. */
  delimiter?: string;
}
