import { z } from 'zod';
import { isoDaySchema } from '../../../core/case/schema';
import { priceChangeSchema } from '../../../core/desk/hub-prices';
import { setOwnWork } from '../store/document-store';
import { withExamplePrices as priced } from '../store/examples';
import {
  changePrices,
  indexPrices,
  priceHistory,
  pricesOn,
  summariseHubs,
  summarisePrices,
} from '../store/price-store';
import { id, request } from './define';

export const PRICE_REQUESTS = {
  /** Of one hub, or else of all that have prices. */
  'prices.summaries': request(z.strictObject({ hubId: id.optional() }), ({ hubId }, { connection }) =>
    hubId ? [summarisePrices(priced(connection, hubId), hubId)] : summariseHubs(connection),
  ),

  /** The spot prices are as they are stored: those without a kind stay so. */
  'prices.index': request(z.strictObject({ hubId: id }), ({ hubId }, { connection }) =>
    indexPrices(priced(connection, hubId), hubId),
  ),

  'prices.on': request(
    z.strictObject({
      hubId: id,
      date: isoDaySchema.optional(),
      spotFrom: isoDaySchema.optional(),
      earlier: z.boolean().optional(),
    }),
    ({ hubId, ...days }, { connection }) => pricesOn(priced(connection, hubId), hubId, days),
  ),

  'prices.history': request(z.strictObject({ hubId: id }), ({ hubId }, { connection }) =>
    priceHistory(priced(connection, hubId), hubId),
  ),

  /** With `merge`, a trade date keeps its quotes for other periods. Sending `undo` takes the change back. */
  'prices.change': request(
    priceChangeSchema.extend({ hubId: id, merge: z.boolean().optional() }),
    ({ hubId, merge, ...change }, { connection, write }) =>
      write(() => {
        const undo = changePrices(priced(connection, hubId), hubId, change, merge);
        if (undo.curves?.length) setOwnWork(connection, hubId);
        return { undo, summary: summarisePrices(connection, hubId) };
      }),
  ),
};
