/** Reads price files for their hubs, and changes nothing. */
import { createHash } from 'node:crypto';
import { toDay, toIso } from '../../../core/case/days';
import { toProblem } from '../../../core/case/problem';
import { conventionsOf } from '../../../core/desk/hub';
import { arrivalOf, type Beside, type ReadFile } from '../../../core/desk/import/arrival';
import {
  earlierImportsSchema,
  stemOfFile,
  type EarlierImport,
  type PriceFile,
  type PriceImport,
} from '../../../core/desk/import/choices';
import { destinationOf, type Destination, type Surroundings } from '../../../core/desk/import/destination';
import { openQuestionOf } from '../../../core/market/import/answers';
import type { Imported, ImportOptions } from '../../../core/market/import/types';
import type { MarketHistory } from '../../../core/market/prices';
import type { Connection } from '../store/database';
import { listOfKind } from '../store/document-store';
import { withExamplePrices } from '../store/examples';
import { storedPrices, summarisePrices } from '../store/price-store';
import { readSettings } from '../store/settings-store';
import type { Desk } from './desk';

/** New prices are compared with the hub's from this many days before them. */
const COMPARED_DAYS = 31;

type Readings = Map<string, Imported<MarketHistory>>;
type Reader = (file: PriceFile, answers: ImportOptions) => Promise<Imported<MarketHistory>>;

/** The last preview's. Each answer asks for another preview, and only one file then reads differently. */
const lastReadings = new WeakMap<Connection, Readings>();

export function forgetReadings(connection: Connection): void {
  lastReadings.delete(connection);
}

/** Those that an import may use and replace. */
export function earlierImports(connection: Connection, onlyHubId?: number): EarlierImport[] {
  const kept = earlierImportsSchema.safeParse(readSettings(connection).imports).data ?? [];
  return kept.filter(({ hubId }) => hubId === (onlyHubId ?? hubId));
}

function readerOn(desk: Desk, readings: Readings, share: [number, number]): Reader {
  return async ({ source, fileName, asOf }, answers) => {
    const options = { ...answers, fileName, asOf };
    const hash = createHash('sha256').update(JSON.stringify([Object.keys(source), options]));
    const key = hash.update('text' in source ? source.text : source.base64).digest('hex');
    const known = readings.get(key) ?? lastReadings.get(desk.connection)?.get(key);
    const imported = known ?? (await desk.run('importPrices', { source, options }, share));
    readings.set(key, imported);
    return imported;
  };
}

/** A hub answers for its expiry rule, and its calendar gives day-ahead and Weekend their days. */
async function readForHub(
  read: Reader,
  file: PriceFile,
  answers: ImportOptions,
  around: Surroundings,
): Promise<{ imported: Imported<MarketHistory>; destination: Destination }> {
  let [imported, ofHub] = [await read(file, answers), {}];
  const hub = destinationOf(file, answers, imported, around).hub?.body;
  if (hub?.roll && openQuestionOf(imported)?.option === 'roll')
    imported = await read(file, { ...answers, ...(ofHub = { roll: hub.roll }) });
  const conventions = hub && (hub.marketName ?? hub.roll ?? hub.calendar ?? hub.holidays) && conventionsOf(hub);
  if (conventions && imported.conventions) imported = await read(file, { ...answers, ...ofHub, conventions });
  return { imported, destination: destinationOf(file, answers, imported, around) };
}

/** Earlier answers are dropped if the file no longer takes them. */
async function readFile(read: Reader, file: PriceFile, around: Surroundings): Promise<Omit<ReadFile, 'remembered'>> {
  const given: ImportOptions = JSON.parse(JSON.stringify(file.answers ?? {}));
  const { sheet, column, filters, ...rest } = around.earlier?.answers ?? {};
  const namesSeries = (given.sheet ?? given.column ?? given.filters) !== undefined;
  const answers = { ...rest, ...(namesSeries ? {} : { sheet, column, filters }), ...given };
  try {
    return { file, answers, read: await readForHub(read, file, answers, around) };
  } catch (error) {
    const { kind, message } = toProblem(error);
    if (kind !== 'input') throw error;
    return around.earlier
      ? readFile(read, file, { ...around, earlier: undefined })
      : { file, answers, problem: message };
  }
}

/** The hub's prices on the days of `added`, and shortly before. */
export function pricesBeside(
  connection: Connection,
  hubId: number | undefined,
  { spot, curves }: MarketHistory,
): MarketHistory {
  const dates = [spot.at(0)?.date, spot.at(-1)?.date, curves.at(0)?.tradeDate, curves.at(-1)?.tradeDate];
  const [first, ...later] = dates.filter((date) => date !== undefined).sort();
  if (hubId === undefined || !first) return { spot: [], curves: [] };
  return storedPrices(withExamplePrices(connection, hubId), hubId, toIso(toDay(first) - COMPARED_DAYS), later.at(-1));
}

function besideOf(connection: Connection, { read }: ReadFile, all: ReadFile[]): Beside {
  const hub = read?.destination.hub;
  const together = all.filter(
    (other) => other.read === read || (hub && other.read?.destination.hub?.name === hub.name),
  );
  const curves = together.map((other) => other.read?.imported.rows.at(0)?.curves ?? []);
  const datings = new Set(hub?.id ? earlierImports(connection, hub.id).flatMap(({ dated }) => dated ?? []) : []);
  return {
    held: pricesBeside(connection, hub?.id, read?.imported.rows.at(0) ?? { spot: [], curves: [] }),
    curves: curves.reduce((a, b) => (b.length > a.length ? b : a)),
    latestTradeDate: hub?.id ? summarisePrices(connection, hub.id).lastTradeDate : undefined,
    newTradeDates: curves.flat().map(({ tradeDate }) => tradeDate),
    usualDating: datings.size === 1 ? [...datings][0] : undefined,
  };
}

export async function readPriceFiles(
  desk: Desk,
  { files, hubId, openHubId }: PriceImport,
): Promise<ReturnType<typeof arrivalOf>[]> {
  const hubs = listOfKind(desk.connection, 'hub');
  const memory = earlierImports(desk.connection, hubId);
  const readings: Readings = new Map();
  const all: ReadFile[] = [];
  for (const [at, file] of files.entries()) {
    const before = memory.filter(({ stem }) => stem === stemOfFile(file));
    const earlier = file.recall === false ? undefined : before.at(file.recall ?? 0);
    const read = readerOn(desk, readings, [at / files.length, (at + 1) / files.length]);
    const found = await readFile(read, { ...file, hub: hubId ?? file.hub }, { hubs, openHubId, earlier });
    all.push({ ...found, remembered: before.length });
  }
  lastReadings.set(desk.connection, readings);
  return all.map((one) => arrivalOf(one, besideOf(desk.connection, one, all)));
}
