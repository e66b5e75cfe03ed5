import { defineStore } from 'pinia';
import { shallowReactive, shallowRef, type ShallowRef } from 'vue';
import { isIsoDay, type IsoDay } from '../../core/case/days';
import type { Market } from '../../core/case/schema';
import { marketOn, toPeriodPrice, type PriceChange, type PricesOnDay } from '../../core/desk/hub-prices';
import type { MarketHistory } from '../../core/market/prices';
import type { PriceIndex, PriceSummary } from '../../electron/workspace/requests';
import { request } from '../bridge/client';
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
  const undoable = shallowReactive(new Map<number, PriceChange[]>());
  const lastWrites = new Map<number, { author?: symbol; time: number }>();
  const readings = new Map<string, Reading<unknown>>();
  /** Writes go in turn, and a read waits for those before it. */
  let written: Promise<unknown> = Promise.resolve();

  /** Changes with every write to the hub's prices. */
  function revision(hubId: number): number {
    return revisions.get(hubId) ?? 0;
  }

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
    return read(hubId, `on ${date} ${spotFrom}`, () => request('prices.on', { hubId, date, spotFrom }));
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

  function index(hubId: number): PriceIndex | undefined {
    return read(hubId, 'index', () => request('prices.index', { hubId })).last.value;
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

  /** The hub's prices on the days of `added`, or else the last before them. */
  async function beside(hubId: number, added: MarketHistory): Promise<MarketHistory> {
    const last = added.curves.at(-1)?.tradeDate ?? added.spot.at(-1)?.date ?? '';
    if (added.curves.length > 1) {
      const { spot, curves } = await history(hubId);
      return { spot, curves: curves.filter(({ tradeDate }) => tradeDate <= last) };
    }
    const { curve, spot } = await loadOn(hubId, last, added.spot.at(0)?.date);
    const quotes = curve?.quotes.map(toPeriodPrice).filter((quote) => quote !== undefined) ?? [];
    return { spot, curves: curve && quotes.length > 0 ? [{ tradeDate: curve.tradeDate, quotes }] : [] };
  }

  function write(hubId: number, change: PriceChange, merge: boolean, author?: symbol): Promise<PriceChange> {
    const writing = written.then(async () => {
      const { undo, summary } = await request('prices.change', { hubId, merge, ...change });
      summaries.set(hubId, summary);
      lastWrites.set(hubId, { author, time: Date.now() });
      revisions.set(hubId, revision(hubId) + 1);
      const hub = documents.find('hub', hubId);
      if (hub && undo.curves?.length) hub.illustrative = false;
      return undo;
    });
    written = Promise.allSettled([writing]);
    return writing;
  }

  async function takeBack(hubId: number, undo: PriceChange | undefined): Promise<void> {
    const steps = (): PriceChange[] => undoable.get(hubId) ?? [];
    if (!undo || !steps().includes(undo)) return;
    await write(hubId, undo, false);
    undoable.set(
      hubId,
      steps().filter((step) => step !== undo),
    );
  }

  /** Throws if the workspace refuses. Resolves to the function that undoes it. */
  async function change(
    hubId: number,
    prices: PriceChange,
    merge: boolean,
    author?: symbol,
  ): Promise<() => Promise<void>> {
    const last = lastWrites.get(hubId);
    const goesOn = author && last?.author === author && Date.now() - last.time < ONE_EDIT_MILLISECONDS;
    const undo = await write(hubId, prices, merge, author);
    if (!goesOn) undoable.set(hubId, [...(undoable.get(hubId) ?? []), undo].slice(-UNDO_STEPS));
    return () => takeBack(hubId, undo);
  }

  return {
    load,
    revision,
    summary,
    index,
    on,
    loadOn,
    market,
    history,
    beside,
    lastAuthor: (hubId: number) => lastWrites.get(hubId)?.author,
    /** A trade date keeps its quotes for other periods. */
    add: (hubId: number, prices: PriceChange) => change(hubId, prices, true),
    /** An editor names itself as the `author`, to tell its own writes from others'. */
    set: (hubId: number, prices: PriceChange, author?: symbol) => change(hubId, prices, false, author),
    canUndo: (hubId: number) => Boolean(undoable.get(hubId)?.length),
    undo: (hubId: number) => takeBack(hubId, undoable.get(hubId)?.at(-1)),
  };
});
