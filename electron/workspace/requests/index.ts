/** Everything that the window and the commands can ask for. */
import type { HostEvent, Reply } from '../protocol';
import { RELEASED_REQUESTS } from '../released/requests';
import { BOOK_REQUESTS } from './book';
import type { Request } from './define';
import { DOCUMENT_REQUESTS } from './documents';
import { HOUSEKEEPING_REQUESTS } from './housekeeping';
import { IMPORT_REQUESTS } from './imports';
import { LEDGER_REQUESTS } from './ledgers';
import { MODEL_REQUESTS } from './models';
import { PRICE_REQUESTS } from './prices';
import { RUN_REQUESTS } from './runs';

export type * from '../protocol';
export type { PriceIndex, PriceSummary } from '../store/price-store';
export type { ValuationQuery } from '../store/valuation-store';
export type { Backup, WorkspaceStatus } from '../store/workspace-file';

export const REQUESTS = {
  ...DOCUMENT_REQUESTS,
  ...PRICE_REQUESTS,
  ...IMPORT_REQUESTS,
  ...MODEL_REQUESTS,
  ...RUN_REQUESTS,
  ...LEDGER_REQUESTS,
  ...BOOK_REQUESTS,
  ...HOUSEKEEPING_REQUESTS,
  ...RELEASED_REQUESTS,
};

export type RequestName = keyof typeof REQUESTS;

/** A handler that returns nothing answers null. */
export type Requests = {
  [Name in RequestName]: (typeof REQUESTS)[Name] extends Request<infer Payload, infer Result>
    ? { payload: Payload; result: undefined extends Result ? NonNullable<Result> | null : Result }
    : never;
};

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
