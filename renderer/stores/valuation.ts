import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Case } from '../../core/case/schema';
import type { StoredValuation } from '../../electron/workspace/documents';
import { request } from '../bridge/client';
import { withTicket } from '../bridge/jobs';
import { useTask } from '../bridge/task';
import { useSelection } from './selection';

/** All that bears on the value, whatever the order of its keys. */
function inputsOf(inputs: Case | undefined): string {
  return JSON.stringify({ ...inputs, name: undefined }, (_key, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
      : value,
  );
}

/** The Valuation screen's run, which goes on while the user looks at another screen. */
export const useValuation = defineStore('valuation', () => {
  const selection = useSelection();
  const task = useTask();
  const stored = shallowRef<StoredValuation>();
  const currentInputs = computed(() => inputsOf(selection.currentCase));
  /** As they were sent: the stored case has its defaults filled in. */
  const valuedInputs = shallowRef<string>();
  const stale = computed(() => stored.value !== undefined && valuedInputs.value !== currentInputs.value);

  async function run(): Promise<void> {
    const { currentCase, sources } = selection;
    if (!currentCase) return;
    const result = await task.run((options) =>
      withTicket((ticket) => request('valuations.run', { ...ticket, case: currentCase, sources }), options),
    );
    if (!result) return;
    stored.value = result;
    valuedInputs.value = inputsOf(currentCase);
  }

  watch(currentInputs, () => (task.problem = undefined));

  return { task, stored, stale, run };
});
