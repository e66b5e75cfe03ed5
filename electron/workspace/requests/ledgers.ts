import { z } from 'zod';
import { LIMITS } from '../../../core/case/limits';
import type { Flow } from '../../../core/case/schema';
import { amount, isoDaySchema } from '../../../core/case/schema/values';
import { ledgerChangeSchema, storedRowsSchema } from '../../../core/desk/blotter/change';
import { confirmedSchema, dealEntrySchema, entriesSchema, newFlowSchema } from '../../../core/desk/blotter/entries';
import { importLedger, ledgerImportSchema } from '../desk/import-ledger';
import { changeLedgers } from '../desk/ledgers';
import { addMissingDays, recordEntries, replaceDeal, setOpening } from '../desk/record';
import { viewLedger } from '../desk/view-ledger';
import { id, request, ticket } from './define';

/** A deal as the blotter names it. */
const dealNamed = { hubId: id, key: z.string().max(20 * LIMITS.nameLength) };

/** Each that writes answers with what was `Recorded`. If that has questions, send the request again with `confirmed`. */
export const LEDGER_REQUESTS = {
  'ledger.view': request(z.strictObject({ contractId: id }), ({ contractId }, desk) => viewLedger(desk, contractId)),

  'ledger.record': request(entriesSchema, (entries, desk) => recordEntries(desk, entries)),

  /** Reads a file of flows or deals, and records it unless something is in question. */
  'ledger.import': request(ledgerImportSchema.extend(ticket), (file, desk) => importLedger(desk, file)),

  'ledger.undo': request(ledgerChangeSchema, ({ ledgers }, desk) => changeLedgers(desk, ledgers, { confirmed: true })),

  /** Takes rows out of a contract's flows, and puts others in. */
  'ledger.correctFlows': request(
    z.strictObject({
      contractId: id,
      remove: storedRowsSchema<Flow>().optional(),
      add: z.array(newFlowSchema).max(LIMITS.datedRows).optional(),
      confirmed: confirmedSchema,
    }),
    ({ contractId, remove, add, confirmed }, desk) =>
      changeLedgers(desk, [{ contractId, remove: { flows: remove }, add: { flows: add } }], { confirmed }),
  ),

  'ledger.correctDeal': request(
    z.strictObject({ ...dealNamed, deal: dealEntrySchema, confirmed: confirmedSchema }),
    (correction, desk) => replaceDeal(desk, correction),
  ),

  'ledger.cancelDeal': request(z.strictObject(dealNamed), (deal, desk) => replaceDeal(desk, deal)),

  /** Sets both. Without a date the ledger opens with the contract, and without a price its opening gas has none. */
  'ledger.setOpening': request(
    z.strictObject({
      contractId: id,
      openingDate: isoDaySchema.optional(),
      openingPrice: amount.optional(),
      confirmed: confirmedSchema,
    }),
    ({ contractId, ...opening }, desk) => setOpening(desk, contractId, opening),
  ),

  'ledger.addMissingDays': request(
    z.strictObject({ contractId: id, through: isoDaySchema.optional() }),
    ({ contractId, through }, desk) => addMissingDays(desk, contractId, through),
  ),
};
