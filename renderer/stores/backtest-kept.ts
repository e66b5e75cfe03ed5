import { computed, shallowReactive, type ComputedRef } from 'vue';
import { useSelection } from './selection';

export interface Kept<Result> {
  inputs: ComputedRef<string>;
  last: ComputedRef<Result | undefined>;
  /** The last result, while the inputs are those that it came from. */
  current: ComputedRef<Result | undefined>;
  /** Files the result under the contract and the inputs with which the work began. */
  keep(work: () => Promise<Result | undefined>): Promise<void>;
}

/** Each contract's last result of some slow work. `inputsOf` gives all that bears on it. */
export function useKept<Result>(inputsOf: () => unknown): Kept<Result> {
  const selection = useSelection();
  const results = shallowReactive(new Map<number | undefined, { inputs: string; result: Result }>());
  const inputs = computed(() => JSON.stringify(inputsOf()));
  const kept = computed(() => results.get(selection.contractId));
  return {
    inputs,
    last: computed(() => kept.value?.result),
    current: computed(() => (kept.value?.inputs === inputs.value ? kept.value.result : undefined)),
    async keep(work) {
      const [contractId, sent] = [selection.contractId, inputs.value];
      const result = await work();
      if (result) results.set(contractId, { inputs: sent, result });
    },
  };
}
