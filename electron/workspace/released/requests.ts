/** The requests that only programs written for earlier releases send. */
import { z } from 'zod';
import { caseSchema, isoDaySchema } from '../../../core/case/schema';
import type { Valuation } from '../../../core/engines/results';
import { documentNameSchema, flagsSchema, sourcesSchema } from '../documents';
import { byId, checkedApart, id, label, nothing, request, smallJson } from '../requests/define';
import { listMarks, saveMarks } from '../store/mark-store';
import { listAsCurves, restoreAsCurve, saveAsCurve, type CurveEraDraft } from './curves';

const MOST_MARKS = 10_000;

const summarised = z.looseObject({ method: label, value: z.number(), standardError: z.number(), seed: z.int() });
const run = z.strictObject({
  case: caseSchema,
  sources: sourcesSchema,
  result: z.custom<Valuation>((result) => summarised.safeParse(result).success, 'must be the result of a valuation'),
  flags: flagsSchema,
});

export const RELEASED_REQUESTS = {
  'documents.list': request(nothing, (_, { connection }) => listAsCurves(connection)),
  'documents.save': request(
    z.strictObject({
      id: id.optional(),
      kind: z.enum(['contract', 'curve', 'model', 'scenario']),
      name: documentNameSchema,
      body: checkedApart<CurveEraDraft['body']>(),
    }),
    (draft, { connection }) => saveAsCurve(connection, draft),
  ),
  'documents.restore': request(byId, (payload, { connection }) => restoreAsCurve(connection, payload.id)),

  'marks.save': request(
    z.strictObject({
      marks: z
        .array(z.strictObject({ contractId: id, date: isoDaySchema, mark: smallJson, run: run.optional() }))
        .max(MOST_MARKS),
    }),
    ({ marks }, { connection }) => saveMarks(connection, marks),
  ),
  /** Newest first. */
  'marks.list': request(
    z.strictObject({ contractId: id, before: isoDaySchema.optional(), limit: z.int().min(0).max(MOST_MARKS) }),
    (query, { connection }) => listMarks(connection, query),
  ),
};
