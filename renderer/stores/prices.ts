import { defineStore } from 'pinia';
import { shallowReactive, shallowRef, watch, type ShallowRef } from 'vue';
import { isIsoDay, type IsoDay } from '../../core/case/days';
import type { Market } from '../../core/case/schema';
import type { PriceChange, PricesOnDay } from '../../core/desk/hub-prices';
import type { PriceImport, PriceUndo } from '../../core/desk/import/choices';
import { marketOn } from '../../core/desk/trade-date';
import type { MarketHistory } from '../../core/market/prices';
import type { PriceIndex, PriceSummary } from '../../electron/workspace/requests';
import type { Requests } from '../../electron/workspace/requests';
import { request } from '../bridge/client';
import { withTicket } from '../bridge/jobs';
import { useDocuments } from './documents';
import { useNotices } from './notices';

const UNDO_STEPS = 50;
/** An editor's writes that follow each other within this time are undone together. */
const ONE_EDIT_MILLISECONDS = 1500;

/** One question's answer. The last one stays on screen while a write's successor loads. */
interface Reading<Result> {
  revision: number;
  pending: Promise<Result>;
  last: ShallowRef<Result | undefined>;
}

/** The hubs' prices, which load when they are first asked for and again after a write. */
export const usePrices = defineStore('prices', () => {
  const documents = useDocuments();
  const notices = useNotices();
  const summaries = shallowReactive(new Map<number, PriceSummary>());
  const revisions = shallowReactive(new Map<number, number>());
  const undoable = shallowRef<PriceUndo[]>([]);
  const lastWrites = new Map<number, { author?: symbol; time: number }>();
  const readings = new Map<string, Reading<unknown>>();
  /** Writes go in turn, and a read waits for those before it. */
  let written: Promise<unknown> = Promise.resolve();

  /** Changes with every write to the hub's prices. */
  function revision(hubId: number): number {
    return revisions.get(hubId) ?? 0;
  }

  /** The workspace gives old spot prices their kinds by the hub's dating, so what was read before an answer is stale. */
  watch(
    () => new Map(documents.ofKind('hub').map(({ id, body }) => [id, body.spotDated])),
    (now, before) => {
      for (const [hubId, dated] of now) {
        if (!before.has(hubId) || before.get(hubId) === dated) continue;
        void inTurn(() => documents.saveAll());
        lastWrites.delete(hubId);
        revisions.set(hubId, revision(hubId) + 1);
      }
    },
  );

  function read<Result>(hubId: number, question: string, ask: () => Promise<Result>): Reading<Result> {
    const key = `${hubId} ${question}`;
    const known = readings.get(key) as Reading<Result> | undefined;
    if (known?.revision === revision(hubId)) return known;
    const reading = { revision: revision(hubId), pending: written.then(ask), last: known?.last ?? shallowRef() };
    readings.set(key, reading);
    void notices.attempt(async () => {
      try {
        const result = await reading.pending;
        if (readings.get(key) === reading) reading.last.value = result;
      } catch (error) {
        reading.revision = NaN;
        throw error;
      }
    });
    return reading;
  }

  function readOn(hubId: number, date?: IsoDay, spotFrom?: IsoDay): Reading<PricesOnDay> {
    return read(hubId, `on ${date} ${spotFrom}`, () => request('prices.on', { hubId, date, spotFrom, earlier: true }));
  }

  async function load(): Promise<void> {
    for (const one of await request('prices.summaries', {})) summaries.set(one.hubId, one);
  }

  /** Known from the launch on, except for a new hub. */
  function summary(hubId: number): PriceSummary {
    const asked = (): PriceSummary[] | undefined =>
      read(hubId, 'summary', () => request('prices.summaries', { hubId })).last.value;
    return summaries.get(hubId) ?? asked()?.at(0) ?? { hubId, curves: 0, spotDays: 0 };
  }

  function readIndex(hubId: number): Reading<PriceIndex> {
    return read(hubId, 'index', () => request('prices.index', { hubId }));
  }

  async function loadIndex(hubId: number): Promise<PriceIndex> {
    await written;
    return readIndex(hubId).pending;
  }

  /** Without a date, on the latest trade date. */
  function on(hubId: number, date?: IsoDay, spotFrom?: IsoDay): PricesOnDay | undefined {
    return readOn(hubId, date, spotFrom).last.value;
  }

  async function loadOn(hubId: number, date?: IsoDay, spotFrom?: IsoDay): Promise<PricesOnDay> {
    await written;
    return readOn(hubId, date, spotFrom).pending;
  }

  function market(hubId: number, date?: IsoDay): { valuationDate: IsoDay; market: Market } | undefined {
    const hub = documents.find('hub', hubId);
    const prices = hub && (date === undefined || isIsoDay(date)) ? on(hubId, date) : undefined;
    const valuationDate = date ?? prices?.latestTradeDate;
    if (!hub || !prices || !valuationDate) return undefined;
    return { valuationDate, market: marketOn(hub.body, prices, valuationDate) };
  }

  /** Shared between its callers: do not change it. */
  async function history(hubId: number): Promise<MarketHistory> {
    await written;
    return read(hubId, 'history', () => request('prices.history', { hubId })).pending;
  }

  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const writing = written.then(work);
    written = Promise.allSettled([writing]);
    return writing;
  }

  function noteWrite(summary: PriceSummary, author?: symbol): void {
    const { hubId } = summary;
    summaries.set(hubId, summary);
    lastWrites.set(hubId, { author, time: Date.now() });
    revisions.set(hubId, revision(hubId) + 1);
  }

  const hubsOf = ({ changes }: PriceUndo): number[] => [...new Set(changes.map(({ hubId }) => hubId))];

  async function noteWrites(undo: PriceUndo): Promise<void> {
    const written = await Promise.all(hubsOf(undo).map((hubId) => request('prices.summaries', { hubId })));
    for (const [summary] of written) noteWrite(summary);
  }

  const lastUndo = (hubId: number): PriceUndo | undefined =>
    undoable.value.filter((undo) => hubsOf(undo).includes(hubId)).at(-1);

  function takeBack(undo: PriceUndo | undefined): Promise<void> {
    return inTurn(async () => {
      if (!undo || !undoable.value.includes(undo)) return;
      await documents.change(() => request('prices.undo', undo));
      undoable.value = undoable.value.filter((step) => step !== undo);
      await noteWrites(undo);
    });
  }

  function keep(undo: PriceUndo): () => Promise<void> {
    undoable.value = [...undoable.value, undo].slice(-UNDO_STEPS);
    return () => takeBack(undo);
  }

  /** Throws if the workspace refuses. Resolves to the function that undoes it. An editor names itself as the `author`. */
  function set(hubId: number, change: PriceChange, author?: symbol): Promise<() => Promise<void>> {
    return inTurn(async () => {
      const last = lastWrites.get(hubId);
      const goesOn = author && last?.author === author && Date.now() - last.time < ONE_EDIT_MILLISECONDS;
      const { undo, summary } = await request('prices.change', { hubId, ...change });
      noteWrite(summary, author);
      const hub = documents.find('hub', hubId);
      if (hub && undo.curves?.length) hub.illustrative = false;
      return goesOn ? () => takeBack(lastUndo(hubId)) : keep({ changes: [{ hubId, ...undo }] });
    });
  }

  function importFiles(
    payload: PriceImport,
  ): Promise<{ files: Requests['prices.import']['result']['files']; undo(): Promise<void> }> {
    return inTurn(async () => {
      const { files, undo } = await documents.change(() =>
        withTicket((ticket) => request('prices.import', { ...ticket, ...payload })),
      );
      await noteWrites(undo);
      return { files, undo: files.some(({ changed }) => changed > 0) ? keep(undo) : async () => {} };
    });
  }

  return {
    load,
    revision,
    summary,
    index: (hubId: number) => readIndex(hubId).last.value,
    loadIndex,
    on,
    loadOn,
    market,
    history,
    set,
    importFiles,
    lastAuthor: (hubId: number) => lastWrites.get(hubId)?.author,
    canUndo: (hubId: number) => lastUndo(hubId) !== undefined,
    undo: (hubId: number) => takeBack(lastUndo(hubId)),
  };
});
