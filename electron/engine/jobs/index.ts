import { z } from 'zod';
import { parseWith } from '../../../core/case/parse';
import type { EngineContext } from '../../../core/engines/context';
import type { Job } from './define';
import { BACKTEST_JOBS } from './backtest';
import { BOOK_JOBS } from './book';
import { LEDGER_JOBS } from './ledgers';
import { MODEL_JOBS } from './models';
import { PRICE_JOBS } from './prices';
import { VALUATION_JOBS } from './valuations';

/** All the work that is too heavy for the main process or the window. */
const JOBS = { ...VALUATION_JOBS, ...MODEL_JOBS, ...BACKTEST_JOBS, ...BOOK_JOBS, ...PRICE_JOBS, ...LEDGER_JOBS };

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]['run']>[0];
export type JobOutput<Kind extends JobKind> = ReturnType<(typeof JOBS)[Kind]['run']>;

export function runJob(kind: string, input: unknown, context: EngineContext): unknown {
  const known = parseWith(z.enum(Object.keys(JOBS) as JobKind[]), kind, ['kind']);
  const { schema, run } = JOBS[known] as Job<unknown, unknown>;
  return run(parseWith(schema, input), context);
}
