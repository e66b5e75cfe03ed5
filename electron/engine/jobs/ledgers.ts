import { z } from 'zod';
import { readLedgerFile } from '../../../core/desk/ledger-file/read';
import { layoutAnswersSchema, ledgerOptionsSchema, ledgerTargetSchema } from '../../../core/desk/ledger-file/types';
import { sourceOf } from '../../../core/market/import/source';
import { importRequestSchema } from '../../../core/market/import/types';
import { job } from './define';

export const LEDGER_JOBS = {
  readLedgerFile: job(
    z.strictObject({
      source: importRequestSchema.shape.source,
      target: ledgerTargetSchema,
      options: ledgerOptionsSchema,
      layouts: z.record(z.string(), layoutAnswersSchema),
    }),
    ({ source, target, options, layouts }) =>
      readLedgerFile(sourceOf({ source, options: {} }), target, options, layouts),
  ),
};
