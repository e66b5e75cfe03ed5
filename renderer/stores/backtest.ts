import { defineStore } from 'pinia';
import { computed, reactive, watch } from 'vue';
import { toDay } from '../../core/case/days';
import { ENOUGH_YEARS } from '../../core/backtest/summary';
import type { Backtest } from '../../core/backtest/types';
import { runJob } from '../bridge/jobs';
import { useTask } from '../bridge/task';
import { useKept } from './backtest-kept';
import { usePrices } from './prices';
import { useSelection } from './selection';

/** The years of prices that a refit may use, the preferred first. */
export const FIT_YEARS = [5, 3, 2, 1, 10];
/** Under this, no contract can be replayed and no model fitted. */
const LEAST_TRADE_DATES = 120;

interface Options {
  /** Null keeps the contract's own model. */
  fitYears?: number | null;
  from?: number;
  to?: number;
}

/** The selected contract's back-test. It goes on while the user looks at another screen. */
export const useBacktest = defineStore('backtest', () => {
  const selection = useSelection();
  const prices = usePrices();
  const task = useTask();
  const key = computed(() => selection.contractId ?? 0);
  const chosen = reactive(new Map<number, Options>());

  /** The days on which the hub has both spot prices and futures, if there are enough to try. */
  const span = computed(() => {
    const summary = selection.hub && prices.summary(selection.hub.id);
    if (!summary || Math.min(summary.curves, summary.spotDays) < LEAST_TRADE_DATES) return undefined;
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

  const options = computed(() => ({ fitYears: usualFitYears(), ...chosen.get(key.value) }));
  const choose = (change: Options): void => void chosen.set(key.value, { ...chosen.get(key.value), ...change });

  /** Changes whenever the hub's history does. */
  const pricesInUse = computed(() => selection.hub && [selection.hub.id, prices.revision(selection.hub.id)]);

  /** Each year has its own curve, and with a refit its own model, so today's do not count. */
  const { inputs, last, current, keep } = useKept<Backtest>(() => {
    const valued = selection.currentCase;
    const market = { ...valued?.market, curve: undefined, spot: undefined, tradeDate: undefined };
    const model = options.value.fitYears === null ? valued?.model : undefined;
    return [{ ...valued, name: undefined, market, model }, pricesInUse.value, options.value];
  });

  async function run(): Promise<void> {
    const { currentCase, hub } = selection;
    if (!currentCase || !hub) return;
    const request = { case: currentCase, ...options.value, fitYears: options.value.fitYears ?? undefined };
    await keep(() =>
      task.run(async (job) =>
        runJob('backtest', { ...request, history: await prices.history(hub.id) }, { ...job, lane: 'backtest' }),
      ),
    );
  }

  watch(key, task.cancel);
  watch(inputs, () => (task.problem = undefined));

  return { task, span, pricesInUse, options, last, current, choose, run };
});
