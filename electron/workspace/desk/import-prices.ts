/** Adds price files to their hubs: all of them, or none. */
import { inputError } from '../../../core/case/problem';
import { effectOf } from '../../../core/desk/hub-addition';
import type { PriceChange } from '../../../core/desk/hub-prices';
import type { Arrival } from '../../../core/desk/import/arrival';
import {
  memoryChange,
  stemOfFile,
  withExchanged,
  type EarlierImport,
  type PriceFile,
  type PriceImport,
  type PriceUndo,
} from '../../../core/desk/import/choices';
import type { MarketHistory } from '../../../core/market/prices';
import { describeDenomination } from '../../../core/market/units';
import type { Connection } from '../store/database';
import { findDocument, listOfKind, saveDocument, setDocumentDeleted, setOwnWork } from '../store/document-store';
import { changePrices, summarisePrices } from '../store/price-store';
import { writeSetting } from '../store/settings-store';
import { addHub } from './add-hub';
import type { Desk } from './desk';
import { earlierImports, forgetReadings, pricesBeside, readPriceFiles } from './read-price-files';

export interface ImportResult {
  /** `changed` counts the spot prices and the curves that are not as they were. */
  files: (Arrival & { hubId: number; changed: number })[];
  undo: PriceUndo;
}

/** Returns the changes that undo it, in their order. */
function addPrices(connection: Connection, hubId: number, added: MarketHistory, newWins = false): PriceChange[] {
  const { contests, superseded } = effectOf(pricesBeside(connection, hubId, added), added);
  const spot = [...superseded.map((old) => ({ ...old, price: null })), ...added.spot];
  const undos = [changePrices(connection, hubId, { spot, curves: added.curves }, true)];
  if (newWins) undos.unshift(changePrices(connection, hubId, { curves: contests.map(({ won }) => won) }));
  if (undos.some(({ curves }) => curves?.length)) setOwnWork(connection, hubId);
  return undos;
}

function recordOf(file: PriceFile, { answers, destination, dated }: Arrival, hubId: number): EarlierImport {
  const { saidUnit, factor, given = {} } = destination ?? {};
  const converted = factor === 1 ? undefined : describeDenomination(given);
  return { stem: stemOfFile(file), hubId, answers: { ...answers, tradeDate: undefined }, saidUnit, converted, dated };
}

function setShape(connection: Connection, hubId: number, shape: PriceImport['shape']): void {
  const hub = findDocument(connection, 'hub', hubId);
  if (!hub || !shape || shape === hub.body.market.curve.shape) return;
  hub.body.market.curve.shape = shape;
  saveDocument(connection, { id: hubId, kind: 'hub', name: hub.name, body: hub.body });
}

export async function importPrices(desk: Desk, request: PriceImport): Promise<ImportResult> {
  const read = await readPriceFiles(desk, request);
  const { connection } = desk;
  forgetReadings(connection);
  return desk.write(() => {
    const made = new Map<string, number>();
    const changes: PriceUndo['changes'] = [];
    const files = read.map(({ arrival, added }, at) => {
      const { fileName = 'The pasted text', newWins } = request.files[at];
      const hub = arrival.destination?.hub;
      if (!added || !hub) throw inputError(`${fileName}: ${arrival.obstacle?.message} Nothing was added.`);
      const key = JSON.stringify([hub.name, hub.units]);
      const hubId = hub.id ?? made.get(key) ?? addHub(connection, hub.name, hub.body).id;
      if (hub.id === undefined) made.set(key, hubId);
      setShape(connection, hubId, request.shape);
      const undos = addPrices(connection, hubId, added, newWins);
      changes.unshift(...undos.map((undo) => ({ ...undo, hubId })));
      const { spot = [], curves = [] } = undos[undos.length - 1];
      return { ...arrival, hubId, changed: spot.length + curves.length };
    });
    const memory = memoryChange(
      earlierImports(connection, request.hubId),
      request.files.map((file, at) => ({
        fileName: file.fileName,
        record: recordOf(file, files[at], files[at].hubId),
      })),
    );
    writeSetting(connection, 'imports', withExchanged(earlierImports(connection), memory.replaced, memory.added));
    return { files, undo: { changes, newHubIds: [...made.values()], memory } };
  });
}

/** A hub that the import added goes too, unless it has been put to use since. */
export function undoPrices({ connection, write }: Desk, { changes, newHubIds = [], memory }: PriceUndo): void {
  write(() => {
    for (const { hubId, ...change } of changes) changePrices(connection, hubId, change);
    for (const hubId of newHubIds) {
      const { curves, spotDays } = summarisePrices(connection, hubId);
      const used = listOfKind(connection, 'contract').some(({ body }) => body.hubId === hubId);
      if (curves + spotDays === 0 && !used) setDocumentDeleted(connection, hubId, true);
    }
    if (memory)
      writeSetting(connection, 'imports', withExchanged(earlierImports(connection), memory.added, memory.replaced));
  });
}
