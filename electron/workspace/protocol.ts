/** What passes between the workspace and its callers, whatever the request. */
import type { Problem } from '../../core/case/problem';

export type Reply<Result> = { ok: true; result: Result } | { ok: false; problem: Problem };

export interface JobTicket {
  /** Chosen by the caller, to follow progress and to cancel. */
  jobId: string;
  /** A newer job in the same lane cancels this one. */
  lane?: string;
}

export type Screen = 'book' | 'valuation' | 'contracts' | 'markets' | 'models' | 'what-if' | 'history';

/** What the native menu asks of the window. */
export type Command =
  | `show:${Screen}`
  /** Markets, by the name that it had in format 1. */
  | 'show:curves'
  | `theme:${'system' | 'light' | 'dark'}`
  | 'value'
  | 'cancel'
  | 'import-case'
  | 'export-case'
  | 'export-workbook'
  | 'print-report'
  | 'backups';

export type HostEvent =
  | { type: 'progress'; jobId: string; stage: string; fraction: number }
  /** What a long request has found so far. */
  | { type: 'partial'; jobId: string; result: unknown }
  | { type: 'command'; command: Command }
  /** The workspace was replaced, as by a restore: load everything again. */
  | { type: 'reload' };
