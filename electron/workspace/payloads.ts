import { z } from 'zod';
import { LIMITS } from '../../core/case/limits';
import { contractSchema, isoDaySchema, marketSchema, modelSchema } from '../../core/case/schema';
import { modelOriginSchema } from '../../core/calibration/types';
import { scenarioBodySchema } from '../../core/scenarios/schema';
import { DOCUMENT_KINDS, sourcesSchema, type DocumentBodies, type DocumentKind } from './documents';
import type { RequestName } from './requests';

const MOST_SETTING_CHARACTERS = 2_000_000;
const MOST_ROWS_IN_A_PAGE = 100_000;

const id = z.int().positive();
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

/** The shape alone, so that terms which cannot be met yet can still be saved. */
export const BODY_SCHEMAS: { [Kind in DocumentKind]: z.ZodType<DocumentBodies[Kind]> } = {
  contract: z.strictObject({
    contract: contractSchema,
    setup: z.strictObject({ curveId: id, modelId: id, valuationDate: isoDaySchema }).optional(),
  }),
  curve: z.strictObject({ market: marketSchema }),
  model: z.strictObject({ model: modelSchema, origin: modelOriginSchema.optional() }),
  scenario: scenarioBodySchema,
};

/** A document's body, a case and a job's input are checked apart, so that a problem names the field as a form does. */
export const PAYLOAD_SCHEMAS = {
  'documents.list': nothing,
  'documents.save': z.strictObject({
    id: id.optional(),
    kind: z.enum(DOCUMENT_KINDS),
    name: label.refine((name) => name.trim() !== '', 'must not be empty'),
    body: z.unknown(),
  }),
  'documents.delete': byId,
  'documents.restore': byId,
  'settings.all': nothing,
  'settings.set': z.strictObject({
    key: label,
    value: z.unknown().refine(isSmallJson, 'must be plain data of at most 2,000,000 characters'),
  }),
  'valuations.run': z.strictObject({ ...ticket, case: z.unknown(), sources: sourcesSchema }),
  'valuations.list': z.strictObject({
    search: z.string().max(1000).optional(),
    contractId: id.optional(),
    method: label.optional(),
    from: isoDaySchema.optional(),
    to: isoDaySchema.optional(),
    offset: z.int().min(0),
    limit: z.int().min(0).max(MOST_ROWS_IN_A_PAGE),
  }),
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
