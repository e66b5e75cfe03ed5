import { join } from 'node:path';
import { parseCase, parseWith } from '../../core/case/parse';
import { figure, inputError } from '../../core/case/problem';
import type { Valuation } from '../../core/engines/results';
import { listAsCurves, restoreAsCurve, saveAsCurve } from './curve-requests';
import type { Connection } from './database';
import { listDocuments, saveDocument, setDocumentDeleted, setOwnWork } from './document-store';
import { drawExamplePrices } from './examples';
import type { JobQueue } from './job-queue';
import { listMarks, saveMarks } from './mark-store';
import { BODY_SCHEMAS, type Payload } from './payloads';
import {
  changePrices,
  copyPrices,
  indexPrices,
  priceHistory,
  pricesOn,
  summariseHubs,
  summarisePrices,
} from './price-store';
import type { RecentBackup } from './recent-backup';
import type { RequestName, Requests } from './requests';
import { readSettings, writeSetting } from './settings-store';
import { storageError, storageProblem } from './storage-problem';
import { addValuation, getValuation, lastValuation, listValuations, setValuationDeleted } from './valuation-store';
import type { WorkspaceFile } from './workspace-file';

type Result<Name extends RequestName> = Requests[Name]['result'] extends null ? unknown : Requests[Name]['result'];

export type Handlers = {
  [Name in RequestName]: (payload: Payload<Name>) => Result<Name> | Promise<Result<Name>>;
};

/** What each request does. The payloads have been checked against their schemas. */
export function createHandlers(
  file: WorkspaceFile,
  jobs: JobQueue,
  recentBackup: RecentBackup,
  restoreFrom: (backup: string) => Promise<void>,
): Handlers {
  function priced(hubId: number): Connection {
    drawExamplePrices(file.connection, hubId);
    return file.connection;
  }

  return {
    'documents.all': () => listDocuments(file.connection),
    'documents.put': ({ pricesOf, ...draft }) => {
      const body = parseWith<object>(BODY_SCHEMAS[draft.kind], draft.body);
      return file.connection.transaction(() => {
        const saved = saveDocument(file.connection, { ...draft, body });
        if (pricesOf && draft.kind === 'hub' && !draft.id) copyPrices(priced(pricesOf), pricesOf, saved.id);
        if ('ledger' in body && body.ledger) recentBackup.changed();
        return saved;
      })();
    },
    'documents.delete': ({ id }) => void setDocumentDeleted(file.connection, id, true),
    'documents.list': () => listAsCurves(file.connection),
    'documents.save': (draft) => saveAsCurve(file.connection, draft),
    'documents.restore': ({ id }) => restoreAsCurve(file.connection, id),

    'prices.summaries': ({ hubId }) =>
      hubId ? [summarisePrices(priced(hubId), hubId)] : summariseHubs(file.connection),
    'prices.index': ({ hubId }) => indexPrices(priced(hubId), hubId),
    'prices.on': ({ hubId, ...days }) => pricesOn(priced(hubId), hubId, days),
    'prices.history': ({ hubId }) => priceHistory(priced(hubId), hubId),
    'prices.change': ({ hubId, merge, ...change }) =>
      file.connection.transaction(() => {
        const undo = changePrices(priced(hubId), hubId, change, merge);
        if (undo.curves?.length) setOwnWork(file.connection, hubId);
        recentBackup.changed();
        return { undo, summary: summarisePrices(file.connection, hubId) };
      })(),

    'marks.save': ({ marks }) => saveMarks(file.connection, marks),
    'marks.list': (query) => listMarks(file.connection, query),

    'settings.all': () => readSettings(file.connection),
    'settings.set': ({ key, value }) => writeSetting(file.connection, key, value),

    'valuations.run': async (payload) => {
      const valued = parseCase(payload.case);
      const result = (await jobs.run(payload, 'value', valued)) as Valuation;
      try {
        return addValuation(file.connection, valued, payload.sources, result, payload.flags);
      } catch (error) {
        const { message } = storageProblem(error, file.path);
        throw storageError(
          `The value is ${figure(result.value)} ${result.currency}, but the history could not keep it. ${message}`,
        );
      }
    },
    'valuations.list': (query) => listValuations(file.connection, query),
    'valuations.last': ({ contractId }) => lastValuation(file.connection, contractId),
    'valuations.get': ({ id }) => getValuation(file.connection, id),
    'valuations.delete': ({ id }) => setValuationDeleted(file.connection, id, true),
    'valuations.restore': ({ id }) => setValuationDeleted(file.connection, id, false),

    'jobs.run': (payload) => jobs.run(payload, payload.kind, payload.input) as Promise<Result<'jobs.run'>>,
    'jobs.cancel': ({ jobId }) => jobs.cancel(jobId),

    'workspace.status': () => file.status(),
    'workspace.backUp': async () => {
      await file.backUp('manual');
      return file.status();
    },
    'workspace.restore': ({ name }) => {
      const { backupFolder, backups } = file.status();
      if (!backups.some((backup) => backup.name === name)) throw inputError(`There is no backup named "${name}".`);
      return restoreFrom(join(backupFolder, name));
    },
  };
}
