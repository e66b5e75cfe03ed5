import { z } from 'zod';
import { isoDaySchema } from '../../../core/case/schema';
import { importRequestSchema } from '../../../core/market/import/types';
import { importVolatilities, matchModel, saveFit } from '../desk/models';
import { BODY_SCHEMAS, documentNameSchema } from '../documents';
import { id, request, ticket } from './define';

export const MODEL_REQUESTS = {
  /** Adds a model, and makes it the model of the hub `useForHub`. */
  'models.save': request(
    z.strictObject({ name: documentNameSchema, body: BODY_SCHEMAS.model, useForHub: id.optional() }),
    (fit, desk) => saveFit(desk, fit),
  ),

  /** Matches a model to the hub's option volatilities, as they stand on a date. */
  'models.match': request(z.strictObject({ ...ticket, hubId: id, modelId: id, date: isoDaySchema }), (asked, desk) =>
    matchModel(desk, asked),
  ),

  'volatilities.import': request(
    z.strictObject({ ...ticket, hubId: id, source: importRequestSchema.shape.source, tradeDate: isoDaySchema }),
    (file, desk) => importVolatilities(desk, file),
  ),
};
