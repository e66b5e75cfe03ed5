import { z } from 'zod';
import { hubSchema } from '../../../core/desk/hub';
import { priceImportSchema, priceUndoSchema } from '../../../core/desk/import/choices';
import { inferDating } from '../../../core/market/spot-dating';
import { addHub } from '../desk/add-hub';
import { importPrices, undoPrices } from '../desk/import-prices';
import { readPriceFiles } from '../desk/read-price-files';
import { documentNameSchema } from '../documents';
import { withExamplePrices } from '../store/examples';
import { storedPrices } from '../store/price-store';
import { id, request, ticket } from './define';

export const IMPORT_REQUESTS = {
  /** A hub without a model starts on the nearer preset. */
  'hubs.add': request(
    z.strictObject({ name: documentNameSchema, body: hubSchema }),
    ({ name, body }, { connection, write }) => write(() => addHub(connection, name.trim(), body)),
  ),

  /** The best guess at how the hub's spot prices that have no kind are dated. The answer goes into its `spotDated`. */
  'hubs.guessDating': request(z.strictObject({ hubId: id }), ({ hubId }, { connection }) =>
    inferDating(storedPrices(withExamplePrices(connection, hubId), hubId)),
  ),

  /** What `prices.import` would do with each file, and what it would have to ask. */
  'prices.preview': request(priceImportSchema.extend(ticket), async (payload, desk) =>
    (await readPriceFiles(desk, payload)).map(({ arrival }) => arrival),
  ),

  'prices.import': request(priceImportSchema.extend(ticket), (payload, desk) => importPrices(desk, payload)),

  'prices.undo': request(priceUndoSchema, (undo, desk) => undoPrices(desk, undo)),
};
