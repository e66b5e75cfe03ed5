import { z } from 'zod';
import { LIMITS } from '../../core/case/limits';
import { caseSchema, isoDaySchema, modelSchema } from '../../core/case/schema';
import { contractRecordSchema } from '../../core/desk/assemble';
import { flagSchema } from '../../core/desk/assemble-flags';
import { documentIdSchema as id, hubSchema } from '../../core/desk/hub';
import { priceChangeSchema } from '../../core/desk/hub-prices';
import { modelOriginSchema } from '../../core/calibration/types';
import type { Valuation } from '../../core/engines/results';
import { scenarioBodySchema } from '../../core/scenarios/schema';
import { DOCUMENT_KINDS, setupSchema, sourcesSchema, type DocumentBodies, type DocumentKind } from './documents';
import type { RequestName } from './requests';

const MOST_SETTING_CHARACTERS = 2_000_000;
const MOST_ROWS_IN_A_PAGE = 100_000;
const MOST_MARKS = 10_000;
const MOST_FLAGS = 20;

const label = z.string().max(LIMITS.nameLength);
const nothing = z.strictObject({});
const byId = z.strictObject({ id });
const ticket = { jobId: label, lane: label.optional() };

function isSmallJson(value: unknown): boolean {
  try {
    return JSON.stringify(value).length <= MOST_SETTING_CHARACTERS;
  } catch {
    return false;
  }
}

const smallJson = z.unknown().refine(isSmallJson, 'must be plain data of at most 2,000,000 characters');
const flags = z.array(flagSchema).max(MOST_FLAGS).optional();
const summarised = z.looseObject({ method: label, value: z.number(), standardError: z.number(), seed: z.int() });
const run = z.strictObject({
  case: caseSchema,
  sources: sourcesSchema,
  result: z.custom<Valuation>((result) => summarised.safeParse(result).success, 'must be the result of a valuation'),
  flags,
});
const draft = {
  id: id.optional(),
  name: label.refine((name) => name.trim() !== '', 'must not be empty'),
  body: z.unknown(),
};

/** The shape alone, so that terms which cannot be met yet can still be saved. */
export const BODY_SCHEMAS: { [Kind in DocumentKind]: z.ZodType<DocumentBodies[Kind]> } = {
  contract: contractRecordSchema.extend({ setup: setupSchema.optional() }),
  hub: hubSchema,
  model: z.strictObject({ model: modelSchema, origin: modelOriginSchema.optional() }),
  scenario: scenarioBodySchema,
};

/** A document's body, a case and a job's input are checked apart, so that a problem names the field as a form does. */
export const PAYLOAD_SCHEMAS = {
  'documents.list': nothing,
  'documents.save': z.strictObject({ ...draft, kind: z.enum(['contract', 'curve', 'model', 'scenario']) }),
  'documents.all': nothing,
  'documents.put': z.strictObject({ ...draft, kind: z.enum(DOCUMENT_KINDS), pricesOf: id.optional() }),
  'documents.delete': byId,
  'documents.restore': byId,
  'prices.summaries': z.strictObject({ hubId: id.optional() }),
  'prices.index': z.strictObject({ hubId: id }),
  'prices.on': z.strictObject({ hubId: id, date: isoDaySchema.optional(), spotFrom: isoDaySchema.optional() }),
  'prices.history': z.strictObject({ hubId: id }),
  'prices.change': priceChangeSchema.extend({ hubId: id, merge: z.boolean().optional() }),
  'marks.save': z.strictObject({
    marks: z
      .array(z.strictObject({ contractId: id, date: isoDaySchema, mark: smallJson, run: run.optional() }))
      .max(MOST_MARKS),
  }),
  'marks.list': z.strictObject({
    contractId: id,
    before: isoDaySchema.optional(),
    limit: z.int().min(0).max(MOST_MARKS),
  }),
  'settings.all': nothing,
  'settings.set': z.strictObject({ key: label, value: smallJson }),
  'valuations.run': z.strictObject({
    ...ticket,
    case: z.unknown(),
    sources: sourcesSchema,
    flags,
  }),
  'valuations.list': z.strictObject({
    search: z.string().max(1000).optional(),
    contractId: id.optional(),
    method: label.optional(),
    from: isoDaySchema.optional(),
    to: isoDaySchema.optional(),
    offset: z.int().min(0),
    limit: z.int().min(0).max(MOST_ROWS_IN_A_PAGE),
  }),
  'valuations.last': z.strictObject({ contractId: id }),
  'valuations.get': byId,
  'valuations.delete': byId,
  'valuations.restore': byId,
  'jobs.run': z.strictObject({ ...ticket, kind: label, input: z.unknown() }),
  'jobs.cancel': z.strictObject({ jobId: label }),
  'workspace.status': nothing,
  'workspace.backUp': nothing,
  'workspace.restore': z.strictObject({ name: z.string().max(255) }),
} satisfies Record<RequestName, z.ZodType>;

export type Payload<Name extends RequestName> = z.infer<(typeof PAYLOAD_SCHEMAS)[Name]>;
