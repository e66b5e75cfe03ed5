import { defineStore } from 'pinia';
import { computed, watch } from 'vue';
import type { ModelRange } from '../../core/backtest/model-range';
import type { BidFigures } from '../../core/backtest/promise';
import { runJob } from '../bridge/jobs';
import { useTask } from '../bridge/task';
import { useBacktest } from './backtest';
import { useKept } from './backtest-kept';
import { bidRows, type BidRow } from './bid-rows';
import { usePrices } from './prices';
import { useSelection } from './selection';

export interface Bid {
  rows: BidRow[];
  /** The present value of the fee, and the volume that a figure for each unit is divided by. */
  fee: number;
  size: number;
}

/** What is known of the selected contract's bid. Nothing here outlives a change in the inputs that it came from. */
export const useBid = defineStore('bid', () => {
  const selection = useSelection();
  const backtest = useBacktest();
  const prices = usePrices();
  const task = useTask();
  const fitYears = computed(() => backtest.options.fitYears ?? undefined);

  const figures = useKept<BidFigures>(() => ({ ...selection.currentCase, name: undefined }));
  const fitted = useKept<ModelRange>(() => [
    { ...selection.currentCase, name: undefined, model: undefined },
    backtest.pricesInUse,
    fitYears.value,
  ]);

  const bid = computed((): Bid | undefined => {
    const known = figures.current.value;
    return known && { rows: bidRows(known, fitted.current.value, backtest.current), fee: known.fee, size: known.size };
  });

  /** The least and the most that the contract is worth under the fits, before the fee. */
  const range = computed(() => {
    if (!fitted.current.value) return undefined;
    const { windows, interval } = fitted.current.value;
    const values = [...windows.map(({ value }) => value), interval.low, interval.high];
    return { low: Math.min(...values), high: Math.max(...values) };
  });

  const complete = computed(() => Boolean(bid.value && (!backtest.span || (range.value && backtest.current))));
  const notes = computed(() => fitted.current.value?.notes ?? []);
  const warnings = computed(() => figures.current.value?.warnings ?? []);

  /** Works out what is missing, the quickest first. */
  async function run(): Promise<void> {
    const { currentCase, hub } = selection;
    if (!currentCase || !hub) return;
    const finished = await task.run(async (options) => {
      const job = { ...options, lane: 'bid' };
      if (!figures.current.value) await figures.keep(() => runJob('bid', currentCase, job));
      if (!backtest.span || fitted.current.value) return true;
      await fitted.keep(async () =>
        runJob(
          'modelRange',
          { case: currentCase, history: await prices.history(hub.id), fitYears: fitYears.value },
          job,
        ),
      );
      return true;
    });
    if (finished && backtest.span && !backtest.current && !backtest.task.busy) await backtest.run();
  }

  // A later step must not be filed under inputs that the first did not have.
  watch([figures.inputs, fitted.inputs], task.cancel, { flush: 'sync' });

  return { task, bid, range, complete, warnings, notes, run };
});
