import type { JobInput, JobKind, JobOutput } from '../../engine/jobs';
import type { Connection } from '../store/database';

/** What an operation works with. It knows nothing of who asked: the window, or a command. */
export interface Desk {
  /** Read it again after each `await`. */
  readonly connection: Connection;
  /**
   * Runs heavy work in an engine process, one job at a time, under the request's ticket: the caller sees its progress
   * and can cancel it. `share` is the part of the request's progress that it fills.
   */
  run<Kind extends JobKind>(
    kind: Kind,
    input: JobInput<Kind>,
    share?: [from: number, to: number],
  ): Promise<JobOutput<Kind>>;
  /** Runs one more job at the same time, in another engine. It is cancelled with the request, and shows no progress. */
  runBeside<Kind extends JobKind>(kind: Kind, input: JobInput<Kind>): Promise<JobOutput<Kind>>;
  /** Shows the caller what has been found so far. */
  report(partial: unknown): void;
  /** All that an operation writes goes into one call of this: one transaction, followed by a backup. */
  write<Result>(work: () => Result): Result;
}
