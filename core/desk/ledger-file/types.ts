/** What the reading of a file of flows or deals is given, and what it gives. */
import { z } from 'zod';
import { figure, inputError } from '../../case/problem';
import type { Flow, Hedge } from '../../case/schema';
import { label } from '../../case/schema/values';
import { conventionsSchema } from '../../market/conventions/markets';
import { importOptionsSchema, type Imported, type Question } from '../../market/import/types';
import { SETTLEMENTS } from '../blotter/entries';
import { unitsSchema } from '../hub';

export const LEDGER_FILE_LIMITS = { bytes: 10_000_000, rows: 100_000, answers: 200, layouts: 200 } as const;

export function checkLedgerFileSize(bytes: number): void {
  if (bytes <= LEDGER_FILE_LIMITS.bytes) return;
  const limit = `the limit for a ledger is ${LEDGER_FILE_LIMITS.bytes / 1e6} MB`;
  throw inputError(`The file has ${figure(Math.ceil(bytes / 1e5) / 10)} MB, and ${limit}.`);
}

export const LEDGER_LISTS = ['flows', 'deals'] as const;
export type LedgerList = (typeof LEDGER_LISTS)[number];

/** What a column can be for, with its name in a file of flows and in one of deals. */
export const ROLE_NAMES = {
  'gas-day': { flows: 'Gas day' },
  time: { flows: 'Time of day' },
  id: { deals: 'Deal id' },
  'trade-date': { deals: 'Trade date' },
  period: { deals: 'Delivery period' },
  year: { deals: 'Delivery year' },
  start: { deals: 'Delivery start' },
  end: { flows: 'End time', deals: 'Delivery end' },
  side: { flows: 'In or out', deals: 'Buy or sell' },
  volume: { flows: 'Volume', deals: 'Volume' },
  in: { flows: 'Volume in', deals: 'Volume bought' },
  out: { flows: 'Volume out', deals: 'Volume sold' },
  unit: { flows: 'Unit of volume', deals: 'Unit of volume' },
  price: { flows: 'Price', deals: 'Price' },
  'price-unit': { flows: 'Unit of price', deals: 'Unit of price' },
  balance: { flows: 'Closing stock' },
  product: { deals: 'Hub or product' },
  option: { deals: 'Option terms' },
  settlement: { deals: 'Settlement' },
  contract: { flows: 'Contract', deals: 'Contract' },
  status: { flows: 'Status', deals: 'Status' },
  unused: { flows: 'Not used', deals: 'Not used' },
} satisfies Record<string, Partial<Record<LedgerList, string>>>;
export type ColumnRole = keyof typeof ROLE_NAMES;

export function roleChoices(list: LedgerList): { value: ColumnRole; label: string }[] {
  const all = Object.entries(ROLE_NAMES) as [ColumnRole, Partial<Record<LedgerList, string>>][];
  return all.flatMap(([value, { [list]: name }]) => (name ? [{ value, label: name }] : []));
}

const pairs = z.array(z.string().max(1000)).max(LEDGER_FILE_LIMITS.answers).optional();

/** The answers that hold for every file of one layout. */
export const layoutAnswersSchema = importOptionsSchema.pick({ dateOrder: true, decimal: true }).extend({
  /** Each is `COLUMN=ROLE`. */
  roles: pairs,
  /** Each is `WORD=MEANING`, for a side, status, product or settlement that Cavern does not know. */
  meanings: pairs,
  /** Of volumes for which the file gives none: `lots`, `MW`, `kWh`, `MMBtu/day` and so on. */
  unit: label.optional(),
  sign: z.enum(['as-written', 'reversed']).optional(),
  dates: z.enum(['gas-days', 'calendar']).optional(),
  repeatedDays: z.enum(['add', 'last']).optional(),
  settlement: z.enum(SETTLEMENTS).optional(),
});
export type LayoutAnswers = z.infer<typeof layoutAnswersSchema>;

export const ledgerOptionsSchema = layoutAnswersSchema.extend({
  ...importOptionsSchema.pick({ sheet: true, filters: true }).shape,
  /** What to do with a deal whose id the blotter has on other terms. */
  knownDeals: z.enum(['keep', 'correct', 'add']).optional(),
});
export type LedgerOptions = z.infer<typeof ledgerOptionsSchema>;

export type LedgerQuestion = Omit<Question, 'option'> & { option: keyof LedgerOptions };

/** The options with one more answer. A later `NAME=…` overrides an earlier one. */
export function withLedgerAnswer(options: LedgerOptions, option: keyof LedgerOptions, value: string): LedgerOptions {
  const isList = option === 'roles' || option === 'meanings' || option === 'filters';
  return { ...options, [option]: isList ? [...(options[option] ?? []).filter((old) => old !== value), value] : value };
}

/** The contract whose ledger the file is for. */
export const ledgerTargetSchema = unitsSchema.extend({
  list: z.enum(LEDGER_LISTS),
  contract: label,
  otherContracts: z.array(label),
  /** Its capacity, or the most that it can take. */
  size: z.number(),
  /** False for a swing's flows, which are never negative. */
  signed: z.boolean(),
  /** As `hubNamedIn` names it. Absent for a hub that Cavern does not know. */
  hub: label.optional(),
  conventions: conventionsSchema,
});
export type LedgerTarget = z.infer<typeof ledgerTargetSchema>;

export interface FileColumn {
  name: string;
  role: ColumnRole;
  /** Its first cell that is not empty. */
  example: string;
}

/** `Imported.rows` are in the contract's unit and currency. There are none while a question is open, or with a `problem`. */
export interface LedgerFile extends Pick<Imported<Flow | Hedge>, 'rows' | 'notes' | 'warnings'> {
  /** The same for all files with these headings. */
  layout: string;
  columns: FileColumn[];
  questions: LedgerQuestion[];
  /** The ids of the deals that the file calls cancelled. */
  cancelled: string[];
  /** Why it cannot be read with these roles and answers. */
  problem?: string;
}
