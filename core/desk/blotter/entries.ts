/** What can be recorded in ledgers, and what comes back. */
import { z } from 'zod';
import type { IsoDay } from '../../case/days';
import { LIMITS } from '../../case/limits';
import { amount, isoDaySchema, label } from '../../case/schema/values';
import { documentIdSchema } from '../hub';
import type { LedgerChange } from './change';

/** The most contracts among which one deal is shared. */
const MOST_PARTS = 1_000;

export const SETTLEMENTS = ['daily', 'final'] as const;
export type Settlement = (typeof SETTLEMENTS)[number];

/** Without a price, the flow takes the hub's spot price of its gas day. */
export const newFlowSchema = z.strictObject({ date: isoDaySchema, volume: amount, price: amount.optional() });

export const dealEntrySchema = z.strictObject({
  /** Cavern gives one to a deal that has none. */
  id: label.optional(),
  tradeDate: isoDaySchema,
  period: label,
  price: amount,
  settlement: z.enum(SETTLEMENTS).optional(),
  /** Volumes over the whole period, positive for a purchase. */
  parts: z
    .array(z.strictObject({ contractId: documentIdSchema, volume: amount }))
    .min(1)
    .max(MOST_PARTS),
});

/** The user has seen the questions about prices, and stands by the prices. */
export const confirmedSchema = z.boolean().optional();

export const entriesSchema = z.strictObject({
  flows: z
    .array(newFlowSchema.extend({ contractId: documentIdSchema }))
    .max(LIMITS.datedRows)
    .optional(),
  deals: z.array(dealEntrySchema).max(LIMITS.datedRows).optional(),
  confirmed: confirmedSchema,
});

export type DealEntry = z.infer<typeof dealEntrySchema>;
export type Entries = z.infer<typeof entriesSchema>;

/** One hedge as it was dealt. Its volume is the sum of the contracts' parts. */
export interface Deal {
  /** Names the deal to `ledger.correctDeal` and `ledger.cancelDeal`. It changes when the deal's terms do. */
  key: string;
  /** Absent for a hedge that came without one, as from a case file. The legs of a spread may share one. */
  id?: string;
  hubId: number;
  tradeDate: IsoDay;
  period: string;
  /** Absent if `period` names no days. */
  firstDay?: IsoDay;
  lastDay?: IsoDay;
  volume: number;
  /** Where the hub has lots. */
  lots?: number;
  price: number;
  settlement: Settlement;
  parts: { contractId: number; contract: string; volume: number }[];
}

export interface RecordedFlow {
  contractId: number;
  contract: string;
  date: IsoDay;
  volume: number;
  /** As given, or else the hub's spot price; null while the hub has none for the day. */
  price: number | null;
}

/** `flows` and `deals` are what was added or corrected, with each deal whole. */
export interface Recorded {
  /** Prices far from the market. If there are any, nothing was written. */
  questions: string[];
  flows: RecordedFlow[];
  deals: Deal[];
  /** The payload of `ledger.undo`. Absent if nothing changed. */
  undo?: LedgerChange;
}
