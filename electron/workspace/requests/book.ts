import { z } from 'zod';
import { LIMITS } from '../../../core/case/limits';
import { caseSchema, contractSchema, engineSchema } from '../../../core/case/schema';
import { amount, isoDaySchema } from '../../../core/case/schema/values';
import { dealEntrySchema, entriesSchema } from '../../../core/desk/blotter/entries';
import { oldPrices } from '../../../core/desk/close/book-report';
import { nextPackageFlows, recordAdvice, recordDone } from '../desk/advice';
import { closeBook } from '../desk/close';
import { bookHistory, exportBook } from '../desk/export-book';
import { HeldBook } from '../desk/held';
import { amendContract, holdCase, holdContract } from '../desk/hold';
import { readLastReport } from '../store/close-store';
import { localDay } from '../store/local-day';
import { id, nothing, request, ticket } from './define';

const date = isoDaySchema.optional();

const doneTradeSchema = dealEntrySchema
  .pick({ price: true, settlement: true, parts: true })
  .extend({ hubId: id, tradeDate: date, firstDay: isoDaySchema, lastDay: isoDaySchema, volume: amount });

export const BOOK_REQUESTS = {
  /** A close whose facts are unchanged is not worked out again. With `allOrNone`, a contract at fault stops all storing. */
  'book.close': request(
    z.strictObject({ ...ticket, date, allOrNone: z.boolean().optional() }),
    ({ date, allOrNone }, desk) => closeBook(desk, { date, store: allOrNone ? 'whole' : 'always' }),
  ),

  'book.last': request(nothing, (_, { connection }) => readLastReport(connection)?.report),

  /** The contracts whose facts differ from the last report's, and the hubs whose prices are old by the clock. */
  'book.status': request(z.strictObject({ date }), ({ date }, { connection }) => {
    const book = new HeldBook(connection);
    const [reported, facts] = [readLastReport(connection)?.facts ?? {}, book.facts(date)];
    const changed = Object.keys({ ...reported, ...facts })
      .map(Number)
      .filter((contractId) => reported[contractId] !== facts[contractId]);
    const hubs = [...new Map(book.contracts.map((parts) => [parts.hub?.id, parts])).values()];
    const old = hubs.flatMap((parts) => {
      const tradeDate = book.tradeDate(parts);
      const age = parts.hub && tradeDate && oldPrices(parts.hub, tradeDate, localDay());
      return parts.hub && age ? [{ hubId: parts.hub.id, ...age }] : [];
    });
    return { changed, oldPrices: old };
  }),

  'book.history': request(nothing, (_, { connection }) => bookHistory(connection)),

  /** The workbook of that day's close. It stores nothing. */
  'book.export': request(z.strictObject({ ...ticket, date }), ({ date }, desk) => exportBook(desk, date)),

  'book.cases': request(z.strictObject({ date }), ({ date }, { connection }) => {
    const book = new HeldBook(connection);
    return book.contracts.flatMap((parts) => {
      const tradeDate = book.tradeDate(parts, date);
      const held = tradeDate && book.assemble(parts, tradeDate).case;
      return held && parts.hub ? [{ contractId: parts.contract.id, hubId: parts.hub.id, case: held }] : [];
    });
  }),

  /** Shares each trade out among the contracts that wanted it. If the answer has questions, send it again `confirmed`. */
  'book.record': request(
    entriesSchema.omit({ deals: true }).extend({ trades: z.array(doneTradeSchema).max(LIMITS.datedRows).optional() }),
    (done, desk) => recordDone(desk, done),
  ),

  'book.recordAdvice': request(
    z.strictObject({ ...ticket, date, hedge: z.enum(['delta', 'intrinsic']).optional() }),
    ({ date, hedge }, desk) => recordAdvice(desk, date, hedge ?? 'delta'),
  ),

  'book.ladder': request(
    z.strictObject({ ...ticket, hubId: id, dayAhead: amount, weekend: amount.optional() }),
    ({ hubId, dayAhead, weekend }, desk) => nextPackageFlows(desk, hubId, { dayAhead, weekend }),
  ),

  /** These two answer with a question, and change nothing, while the opening gas has no price. */
  'contracts.hold': request(z.strictObject({ id, openingPrice: amount.optional() }), ({ id, openingPrice }, desk) =>
    holdContract(desk, id, openingPrice),
  ),
  'contracts.holdCase': request(
    z.strictObject({ case: caseSchema, hubId: id, openingPrice: amount.optional() }),
    (payload, desk) => holdCase(desk, payload),
  ),

  /** With `from`, the old terms stay for the gas days before it. Without, it is a correction since the start. */
  'contracts.amend': request(
    z.strictObject({
      id,
      contract: contractSchema.optional(),
      hubId: id.optional(),
      modelId: id.nullable().optional(),
      engine: engineSchema.optional(),
      from: date,
    }),
    (amendment, desk) => amendContract(desk, amendment),
  ),
};
