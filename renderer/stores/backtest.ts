import { defineStore } from 'pinia';
import { computed, reactive, ref, watch } from 'vue';
import { hasHistory } from '../../core/backtest/limits';
import { ENOUGH_YEARS } from '../../core/backtest/summary';
import { toDay } from '../../core/case/days';
import type { StoredValuation, StudyBasis } from '../../electron/workspace/documents';
import { request } from '../bridge/client';
import { withTicket, type JobOptions } from '../bridge/jobs';
import { useTask } from '../bridge/task';
import { useDocuments } from './documents';
import { usePrices } from './prices';
import { useSelection } from './selection';
import { useValuation } from './valuation';

/** The years of prices that a refit may use, the preferred first. */
export const FIT_YEARS = [5, 3, 2, 1, 10];

interface Options {
  /** Null keeps the contract's own model. */
  fitYears?: number | null;
  from?: number;
  to?: number;
}

/** The selected contract's back-test, whose settings the bid shares. It goes on while the user looks at another screen. */
export const useBacktest = defineStore('backtest', () => {
  const selection = useSelection();
  const valuation = useValuation();
  const documents = useDocuments();
  const prices = usePrices();
  const task = useTask();
  const key = computed(() => selection.contractId ?? 0);
  const chosen = reactive(new Map<number, Options>());

  /** The days on which the hub has both spot prices and futures, if there are enough to try. */
  const span = computed(() => {
    const summary = selection.hub && prices.summary(selection.hub.id);
    if (!summary || !hasHistory(summary.spotDays, summary.curves)) return undefined;
    const [, first = ''] = [summary.firstSpotDate, summary.firstTradeDate].sort();
    const [last = ''] = [summary.lastSpotDate, summary.lastTradeDate].sort();
    return first < last ? { first, last, years: (toDay(last) - toDay(first)) / 365.25 } : undefined;
  });

  /** The longest fit that leaves enough whole years to replay, or failing that any. */
  function usualFitYears(): number | null {
    const leaving = (replayed: number): number | undefined =>
      FIT_YEARS.slice(0, 3).find((years) => (span.value?.years ?? 0) >= years + replayed + 1);
    return leaving(ENOUGH_YEARS) ?? leaving(1) ?? null;
  }

  const last = computed(() => valuation.stored?.backtest);
  const options = computed((): Options => {
    const basis = last.value?.basis;
    const usual = basis
      ? { fitYears: basis.fitYears ?? null, from: basis.from, to: basis.to }
      : { fitYears: usualFitYears() };
    return { ...usual, ...chosen.get(key.value) };
  });
  const choose = (change: Options): void => void chosen.set(key.value, { ...chosen.get(key.value), ...change });
  const settings = computed(() => ({ ...options.value, fitYears: options.value.fitYears ?? undefined }));

  /** Stands for the hub's history as it is now. It is asked for only while a result depends on it. */
  const pricesKey = ref<string>();
  const watchedHub = computed(() => {
    const { hub } = selection;
    const needed = hub && (last.value ?? valuation.stored?.bid);
    return needed && JSON.stringify([hub.id, prices.revision(hub.id), hub.body]);
  });
  watch(
    watchedHub,
    async (watched) => {
      pricesKey.value = undefined;
      if (!watched || !selection.hub) return;
      const hubId = selection.hub.id;
      await documents.saveAll();
      const found = await request('valuations.pricesKey', { hubId });
      if (watched === watchedHub.value) pricesKey.value = found;
    },
    { immediate: true },
  );

  /** Whether a stored result is for the contract, the settings and the prices as they stand. */
  function isCurrent(basis: StudyBasis): boolean {
    const same = (['from', 'to', 'fitYears'] as const).every((name) => basis[name] === settings.value[name]);
    return same && !valuation.stale && basis.pricesKey === (pricesKey.value ?? basis.pricesKey);
  }

  const current = computed(() => (last.value && isCurrent(last.value.basis) ? last.value : undefined));

  /** Values the contract first if its run is missing or stale, since the result is stored with the run. */
  async function study(
    name: 'valuations.bid' | 'valuations.backtest',
    job: JobOptions,
  ): Promise<StoredValuation | undefined> {
    const asked = settings.value;
    choose(options.value);
    if (!valuation.stored || valuation.stale) await valuation.run();
    const { stored, stale } = valuation;
    if (!stored || stale) return undefined;
    await documents.saveAll();
    const studied = await withTicket((ticket) => request(name, { ...ticket, id: stored.id, ...asked }), {
      ...job,
      lane: name,
    });
    valuation.replace(studied);
    return studied;
  }

  async function run(): Promise<void> {
    await task.run((job) => study('valuations.backtest', job));
  }

  watch(key, task.cancel);
  watch(
    () => [JSON.stringify(settings.value), valuation.stale],
    () => (task.problem = undefined),
  );

  return { task, span, options, last, current, choose, isCurrent, study, run };
});
