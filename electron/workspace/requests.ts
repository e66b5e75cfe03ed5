import type { Problem } from '../../core/case/problem';
import type { Case } from '../../core/case/schema';
import type { JobInput, JobKind, JobOutput } from '../engine/jobs';
import type {
  DocumentBodies,
  DocumentKind,
  StoredValuation,
  ValuationSources,
  ValuationSummary,
  WorkspaceDocument,
} from './documents';

export interface JobTicket {
  /** Chosen by the caller, to follow progress and to cancel. */
  jobId: string;
  /** A newer job in the same lane cancels this one. */
  lane?: string;
}

export interface ValuationQuery {
  /** Matches the names of the contract, the curve and the model. */
  search?: string;
  contractId?: number;
  method?: string;
  /** Bounds on the valuation date. */
  from?: string;
  to?: string;
  offset: number;
  limit: number;
}

export interface Backup {
  name: string;
  /** An ISO timestamp. */
  savedAt: string;
  bytes: number;
}

export interface WorkspaceStatus {
  backupFolder: string;
  /** Newest first. */
  backups: Backup[];
  /** Where a damaged database was moved at this launch, until a backup is restored. */
  setAside?: string;
}

type Nothing = Record<string, never>;

/** Everything that the renderer can ask for. Payloads and results are plain JSON; bytes travel as base64. */
export interface Requests {
  'documents.list': { payload: Nothing; result: WorkspaceDocument[] };
  'documents.save': {
    payload: { id?: number; kind: DocumentKind; name: string; body: DocumentBodies[DocumentKind] };
    result: WorkspaceDocument;
  };
  'documents.delete': { payload: { id: number }; result: null };
  'documents.restore': { payload: { id: number }; result: WorkspaceDocument };
  'settings.all': { payload: Nothing; result: Record<string, unknown> };
  'settings.set': { payload: { key: string; value: unknown }; result: null };
  /** Values the case and keeps it in the history. */
  'valuations.run': { payload: JobTicket & { case: Case; sources: ValuationSources }; result: StoredValuation };
  /** Newest first. */
  'valuations.list': { payload: ValuationQuery; result: { rows: ValuationSummary[]; total: number } };
  'valuations.get': { payload: { id: number }; result: StoredValuation };
  'valuations.delete': { payload: { id: number }; result: null };
  'valuations.restore': { payload: { id: number }; result: null };
  'jobs.run': { payload: JobTicket & { kind: JobKind; input: JobInput<JobKind> }; result: JobOutput<JobKind> };
  'jobs.cancel': { payload: { jobId: string }; result: null };
  'workspace.status': { payload: Nothing; result: WorkspaceStatus };
  'workspace.backUp': { payload: Nothing; result: WorkspaceStatus };
  /** `name` is one of the status's backups. What it replaces is backed up first. */
  'workspace.restore': { payload: { name: string }; result: null };
}

export type RequestName = keyof Requests;
export type Reply<Result> = { ok: true; result: Result } | { ok: false; problem: Problem };

export type Screen = 'valuation' | 'contracts' | 'curves' | 'models' | 'what-if' | 'history';

/** What the native menu asks of the window. */
export type Command =
  | `show:${Screen}`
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
  | { type: 'command'; command: Command }
  /** The workspace was replaced, as by a restore: load everything again. */
  | { type: 'reload' };

/** The renderer's only way out. Electron's preload and the browser host each provide one. */
export interface Bridge {
  host: 'electron' | 'browser';
  request<Name extends RequestName>(
    name: Name,
    payload: Requests[Name]['payload'],
  ): Promise<Reply<Requests[Name]['result']>>;
  /** Returns the function that unsubscribes. */
  onEvent(listener: (event: HostEvent) => void): () => void;
  /** The user chooses where, in a native dialog or as a download. False if they declined. */
  saveFile(suggestedName: string, base64: string): Promise<Reply<boolean>>;
}
