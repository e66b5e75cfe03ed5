import type { IsoDay } from '../../core/case/days';
import type { Problem } from '../../core/case/problem';
import type { Case } from '../../core/case/schema';
import type { Flag } from '../../core/desk/assemble-flags';
import type { PriceChange, PricesOnDay } from '../../core/desk/hub-prices';
import type { MarketHistory, SpotPrice } from '../../core/market/prices';
import type { JobInput, JobKind, JobOutput } from '../engine/jobs';
import type { CurveEraDocument, CurveEraDraft } from './curve-requests';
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
  /** Matches the names of the contract, the hub and the model. */
  search?: string;
  contractId?: number;
  method?: string;
  /** Bounds on the valuation date. */
  from?: string;
  to?: string;
  offset: number;
  limit: number;
}

export interface PriceSummary {
  hubId: number;
  /** How many trade dates have quotes. */
  curves: number;
  spotDays: number;
  firstTradeDate?: IsoDay;
  lastTradeDate?: IsoDay;
  firstSpotDate?: IsoDay;
  lastSpotDate?: IsoDay;
}

/** Both in date order. */
export interface PriceIndex {
  tradeDates: IsoDay[];
  spot: SpotPrice[];
}

export interface DatedMark {
  date: IsoDay;
  mark: unknown;
}

export interface NewMark extends DatedMark {
  contractId: number;
  /** Goes into the history, in place of the run of the mark that this one replaces. */
  run?: Pick<StoredValuation, 'case' | 'sources' | 'result' | 'flags'>;
}

export interface MarkQuery {
  contractId: number;
  before?: IsoDay;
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
  'documents.all': { payload: Nothing; result: WorkspaceDocument[] };
  /** A new hub starts with a copy of the prices of the hub `pricesOf`. */
  'documents.put': {
    payload: { id?: number; kind: DocumentKind; name: string; body: DocumentBodies[DocumentKind]; pricesOf?: number };
    result: WorkspaceDocument;
  };
  'documents.delete': { payload: { id: number }; result: null };
  /** These three speak of curves: see `curve-requests.ts`. */
  'documents.list': { payload: Nothing; result: CurveEraDocument[] };
  'documents.save': { payload: CurveEraDraft; result: CurveEraDocument };
  'documents.restore': { payload: { id: number }; result: CurveEraDocument };
  /** Of one hub, or else of all that have prices. */
  'prices.summaries': { payload: { hubId?: number }; result: PriceSummary[] };
  'prices.index': { payload: { hubId: number }; result: PriceIndex };
  'prices.on': { payload: { hubId: number; date?: IsoDay; spotFrom?: IsoDay }; result: PricesOnDay };
  'prices.history': { payload: { hubId: number }; result: MarketHistory };
  /** One transaction. With `merge`, a trade date keeps its quotes for other periods. Sending `undo` takes it back. */
  'prices.change': {
    payload: PriceChange & { hubId: number; merge?: boolean };
    result: { undo: PriceChange; summary: PriceSummary };
  };
  'marks.save': { payload: { marks: NewMark[] }; result: null };
  /** Newest first. */
  'marks.list': { payload: MarkQuery; result: DatedMark[] };
  'settings.all': { payload: Nothing; result: Record<string, unknown> };
  'settings.set': { payload: { key: string; value: unknown }; result: null };
  /** Values the case and keeps it in the history. */
  'valuations.run': {
    payload: JobTicket & { case: Case; sources: ValuationSources; flags?: Flag[] };
    result: StoredValuation;
  };
  /** Newest first. */
  'valuations.list': { payload: ValuationQuery; result: { rows: ValuationSummary[]; total: number } };
  /** The contract's newest run, and the version of the engine that would make the next. */
  'valuations.last': { payload: { contractId: number }; result: { run?: StoredValuation; engineVersion: string } };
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
  | { type: 'command'; command: Command }
  /** The workspace was replaced, as by a restore: load everything again. */
  | { type: 'reload' };

/** The renderer's only way out. Electron's preload and the browser host each provide one. */
export interface Bridge {
  host: 'electron' | 'browser';
  /** The system's regional format, such as de-DE. */
  locale?: string;
  request<Name extends RequestName>(
    name: Name,
    payload: Requests[Name]['payload'],
  ): Promise<Reply<Requests[Name]['result']>>;
  /** Returns the function that unsubscribes. */
  onEvent(listener: (event: HostEvent) => void): () => void;
  /** The user chooses where, in a native dialog or as a download. False if they declined. */
  saveFile(suggestedName: string, base64: string): Promise<Reply<boolean>>;
}
