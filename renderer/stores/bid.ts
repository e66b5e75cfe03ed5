import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Bid } from '../../core/backtest/bid/types';
import { useTask } from '../bridge/task';
import { useBacktest } from './backtest';
import { useNotices } from './notices';
import { useSelection } from './selection';
import { useValuation } from './valuation';

/** The selected contract's bid: the one stored with its run, or the rows found so far. */
export const useBid = defineStore('bid', () => {
  const selection = useSelection();
  const valuation = useValuation();
  const backtest = useBacktest();
  const task = useTask();
  const partial = shallowRef<Bid>();

  const bid = computed((): Bid | undefined => (task.busy ? partial.value : valuation.stored?.bid));
  /** There is a whole bid, for the inputs as they stand. */
  const complete = computed(() => {
    const basis = valuation.stored?.bid?.basis;
    return !task.busy && basis !== undefined && backtest.isCurrent(basis);
  });

  async function run(): Promise<void> {
    partial.value = undefined;
    await task.run((job) =>
      backtest.study('valuations.bid', { ...job, onPartial: (found) => (partial.value = found as Bid) }),
    );
  }

  function stop(cause: string): void {
    if (task.busy)
      useNotices().tell(
        `The bid was stopped, because ${cause}. Press “Work out the bid” on its Bid tab to start it again.`,
      );
    task.cancel();
  }

  watch(
    () => selection.contractId,
    () => stop('another contract was selected'),
  );
  watch(
    () => valuation.stale,
    (stale) => stale && stop('its inputs changed'),
  );

  return { task, bid, complete, run };
});
