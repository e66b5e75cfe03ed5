// Programs written for database format 1 know curves, not hubs, and bind a contract through its `setup`. These are
// their three requests, with the payloads and results that they had. The app itself uses `documents.all` and `documents.put`.
import { z } from 'zod';
import { parseWith } from '../../../core/case/parse';
import { contractSchema, marketSchema, type Contract, type Market } from '../../../core/case/schema';
import { unitsOfHub, withoutPrices } from '../../../core/desk/hub';
import type { Connection } from '../store/database';
import { findDocument, listDocuments, saveDocument, setDocumentDeleted, setOwnWork } from '../store/document-store';
import { BODY_SCHEMAS, setupSchema, type DocumentBodies, type Setup, type WorkspaceDocument } from '../documents';
import { drawExamplePrices } from '../store/examples';
import { localDay } from '../store/local-day';
import { changePrices, pricesOn } from '../store/price-store';

export interface CurveEraDraft {
  id?: number;
  kind: 'contract' | 'curve' | 'model' | 'scenario';
  name: string;
  body: { contract: Contract; setup?: Setup } | { market: Market } | DocumentBodies['model' | 'scenario'];
}
export type CurveEraDocument = Omit<WorkspaceDocument, 'kind' | 'body'> & CurveEraDraft;

type Unchecked = Omit<CurveEraDraft, 'body'> & { body: unknown };

const curveBodySchema = z.strictObject({ market: marketSchema });
const contractBodySchema = z.strictObject({ contract: contractSchema, setup: setupSchema.optional() });

/** A hub shows as its latest curve. */
function shown(connection: Connection, document: WorkspaceDocument): CurveEraDocument {
  if (document.kind === 'hub') {
    const { market } = document.body as DocumentBodies['hub'];
    try {
      drawExamplePrices(connection, document.id);
    } catch {
      // A workspace that cannot be written must still be listed.
    }
    const quotes = pricesOn(connection, document.id).curve?.quotes ?? (market.curve.file ? undefined : []);
    return { ...document, kind: 'curve', body: { market: { ...market, curve: { quotes, ...market.curve } } } };
  }
  if (document.kind !== 'contract') return document as CurveEraDocument;
  const { contract, setup } = document.body as DocumentBodies['contract'];
  return { ...document, kind: 'contract', body: setup ? { contract, setup } : { contract } };
}

function saveCurve(connection: Connection, { id, name, body }: Unchecked): WorkspaceDocument {
  const { market } = parseWith(curveBodySchema, body);
  const hub = { ...findDocument(connection, 'hub', id)?.body, market: withoutPrices(market) };
  const saved = saveDocument(connection, { id, kind: 'hub', name, body: hub });
  const tradeDate = pricesOn(connection, saved.id).latestTradeDate ?? localDay();
  const undo = changePrices(connection, saved.id, { curves: [{ tradeDate, quotes: market.curve.quotes ?? [] }] });
  return undo.curves?.length ? setOwnWork(connection, saved.id) : saved;
}

/** A new or changed `setup` binds the contract. A new contract without one gets the first hub and the first model. */
function saveContract(connection: Connection, { id, name, body }: Unchecked): WorkspaceDocument {
  const { contract, setup } = parseWith(contractBodySchema, body);
  const before = findDocument(connection, 'contract', id)?.body;
  const record = { ...before, contract, setup };
  if (!before || (setup && JSON.stringify(setup) !== JSON.stringify(before.setup))) {
    const first = (kind: string): number | undefined => listDocuments(connection).find((one) => one.kind === kind)?.id;
    record.hubId = setup?.curveId ?? first('hub');
    record.modelId = setup?.modelId ?? first('model');
    record.valuationDate = record.stockDate = setup?.valuationDate;
    const hub = findDocument(connection, 'hub', record.hubId);
    record.units = hub && unitsOfHub(hub.body);
  }
  return saveDocument(connection, { id, kind: 'contract', name, body: record });
}

export function listAsCurves(connection: Connection): CurveEraDocument[] {
  return listDocuments(connection).map((document) => shown(connection, document));
}

export function saveAsCurve(connection: Connection, draft: Unchecked): CurveEraDocument {
  const { kind } = draft;
  const save = (): WorkspaceDocument => {
    if (kind === 'curve') return saveCurve(connection, draft);
    if (kind === 'contract') return saveContract(connection, draft);
    return saveDocument(connection, { ...draft, kind, body: parseWith<object>(BODY_SCHEMAS[kind], draft.body) });
  };
  return shown(connection, connection.transaction(save)());
}

export function restoreAsCurve(connection: Connection, id: number): CurveEraDocument {
  return shown(connection, setDocumentDeleted(connection, id, false));
}
