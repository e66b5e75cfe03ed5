import { z } from 'zod';
import { LIMITS } from '../../../core/case/limits';
import { documentIdSchema } from '../../../core/desk/hub';
import type { Desk } from '../desk/desk';
import type { JobQueue } from '../job-queue';
import type { WorkspaceFile } from '../store/workspace-file';

const MOST_JSON_CHARACTERS = 2_000_000;

/** The desk, and the workspace's own machinery. */
export interface Session extends Desk {
  file: WorkspaceFile;
  jobs: JobQueue;
  restoreFrom(backup: string): Promise<void>;
}

export interface Request<Payload, Result> {
  schema: z.ZodType<Payload>;
  handle(payload: Payload, session: Session): Result | Promise<Result>;
}

/** The handler gets a payload that has been checked. Payloads and results are plain JSON; bytes travel as base64. */
export function request<Payload, Result>(
  schema: z.ZodType<Payload>,
  handle: (payload: Payload, session: Session) => Result | Promise<Result>,
): Request<Payload, Result> {
  return { schema, handle };
}

export const id = documentIdSchema;
export const label = z.string().max(LIMITS.nameLength);
export const nothing = z.strictObject({});
export const byId = z.strictObject({ id });
/** The keys with which a request that runs jobs can be followed and cancelled. */
export const ticket = { jobId: label, lane: label.optional() };

/** For a part that the handler checks by itself, so that a problem names the field as a form does. */
export function checkedApart<Type>(): z.ZodType<Type> {
  return z.unknown() as z.ZodType<Type>;
}

function isSmallJson(value: unknown): boolean {
  try {
    return JSON.stringify(value).length <= MOST_JSON_CHARACTERS;
  } catch {
    return false;
  }
}

export const smallJson = z.unknown().refine(isSmallJson, 'must be plain data of at most 2,000,000 characters');
