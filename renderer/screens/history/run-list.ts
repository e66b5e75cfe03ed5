import { computed, reactive, shallowRef, watch } from 'vue';
import type { Problem } from '../../../core/case/problem';
import type { ValuationSummary } from '../../../electron/workspace/documents';
import type { Requests, ValuationQuery } from '../../../electron/workspace/requests';
import { request } from '../../bridge/client';
import { useTask } from '../../bridge/task';
import { useValuation } from '../../stores/valuation';
import { useHistory } from './store';

export interface RunList {
  readonly rows: ValuationSummary[];
  /** Undefined until the first answer. */
  readonly total: number | undefined;
  readonly problem: Problem | undefined;
}

/** The runs that match the query, fetched again when it or the history changes. */
export function useRunList(query: () => ValuationQuery | undefined): RunList {
  const history = useHistory();
  const valuation = useValuation();
  const task = useTask();
  const found = shallowRef<Requests['valuations.list']['result']>();

  async function fetch(): Promise<void> {
    const asked = query();
    const answer = await task.run(async () => (asked ? request('valuations.list', asked) : { rows: [], total: 0 }));
    if (answer) found.value = answer;
  }

  watch([() => JSON.stringify(query()), () => history.changes, () => valuation.stored], fetch, { immediate: true });

  return reactive({
    rows: computed(() => found.value?.rows ?? []),
    total: computed(() => found.value?.total),
    problem: computed(() => task.problem),
  });
}
