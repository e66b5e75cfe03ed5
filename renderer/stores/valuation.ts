import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, watch } from 'vue';
import { DEFAULTS, type Case } from '../../core/case/schema';
import type { StoredValuation } from '../../electron/workspace/documents';
import { request } from '../bridge/client';
import { withTicket } from '../bridge/jobs';
import { useTask } from '../bridge/task';
import { assembleContract } from './cases';
import { useSelection } from './selection';

/** All that bears on the value, whatever the order of its keys. */
function inputsOf(inputs: Case | undefined): string {
  const bearing = inputs && {
    ...inputs,
    name: undefined,
    market: { ...inputs.market, tradeDate: undefined },
    engine: { ...inputs.engine, seed: inputs.engine?.seed ?? DEFAULTS.seed },
  };
  return JSON.stringify(bearing, (_key, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
      : value,
  );
}

/** The Valuation screen's run, which goes on while the user looks at another screen, and each contract's last result. */
export const useValuation = defineStore('valuation', () => {
  const selection = useSelection();
  const task = useTask();
  const lastRuns = shallowReactive(new Map<number | undefined, StoredValuation | undefined>());
  const engineVersion = ref<string>();

  const stored = computed(() => lastRuns.get(selection.contractId));
  const currentInputs = computed(() => inputsOf(selection.currentCase));
  const valuedInputs = computed(() => inputsOf(stored.value?.case));
  /** The result comes from another version of the engine than today's. */
  const outdated = computed(() => stored.value !== undefined && stored.value.engineVersion !== engineVersion.value);
  const stale = computed(
    () =>
      outdated.value ||
      (stored.value !== undefined && !selection.loading && valuedInputs.value !== currentInputs.value),
  );

  /** Fetches the selected contract's newest run, which the History screen may have deleted or added. */
  async function recall(): Promise<void> {
    const { contractId } = selection;
    if (contractId === undefined) return;
    const before = lastRuns.get(contractId);
    const last = await request('valuations.last', { contractId });
    engineVersion.value = last.engineVersion;
    if (lastRuns.get(contractId) === before && last.run?.id !== before?.id) lastRuns.set(contractId, last.run);
  }

  async function run(): Promise<void> {
    const { record } = selection;
    if (!record || selection.problems.length > 0) return;
    const result = await task.run(async (options) => {
      const { case: valued, sources, flags } = await assembleContract(record);
      return (
        valued &&
        withTicket((ticket) => request('valuations.run', { ...ticket, case: valued, sources, flags }), options)
      );
    });
    if (!result) return;
    engineVersion.value = result.engineVersion;
    lastRuns.set(record.id, result);
  }

  /** Takes a run in again, after something has been stored with it. */
  function replace(changed: StoredValuation): void {
    const contractId = changed.sources.contract.id;
    if (lastRuns.get(contractId)?.id === changed.id) lastRuns.set(contractId, changed);
  }

  // Only while there is a problem to clear: putting a held contract's case together is slow.
  watch(
    () => task.problem && currentInputs.value,
    (_, before) => before && (task.problem = undefined),
  );

  return { task, stored, stale, outdated, recall, replace, run };
});
