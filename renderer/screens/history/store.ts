import { defineStore } from 'pinia';
import { reactive, ref, shallowRef } from 'vue';
import type { StoredValuation, ValuationSummary } from '../../../electron/workspace/documents';
import type { ValuationQuery } from '../../../electron/workspace/requests';
import { request } from '../../bridge/client';
import { useNotices } from '../../stores/notices';

export type Filter = Omit<ValuationQuery, 'offset' | 'limit'>;

export const PAGE_ROWS = 100;

/** Where the user is in the history, kept while they look at another screen. */
export const useHistory = defineStore('history', () => {
  const notices = useNotices();
  const filter = reactive<Filter>({});
  const page = ref(0);
  /** The run whose contract is charted over time. */
  const focused = shallowRef<ValuationSummary>();
  /** At most two, which may be on different pages. */
  const ticked = shallowRef<ValuationSummary[]>([]);
  /** Shown in place of the list: one run, or an earlier and a later one to compare. */
  const opened = shallowRef<StoredValuation[]>([]);
  /** Rises when a run is added, deleted or restored here. */
  const changes = ref(0);

  function toggle(run: ValuationSummary): void {
    const others = ticked.value.filter(({ id }) => id !== run.id);
    ticked.value = others.length < ticked.value.length ? others : [...others.slice(-1), run];
  }

  async function open(...runs: ValuationSummary[]): Promise<void> {
    const ids = runs.sort((a, b) => a.valuationDate.localeCompare(b.valuationDate) || a.id - b.id).map(({ id }) => id);
    const stored = await notices.attempt(() => Promise.all(ids.map((id) => request('valuations.get', { id }))));
    opened.value = stored ?? [];
  }

  async function remove({ id }: ValuationSummary): Promise<void> {
    await request('valuations.delete', { id });
    ticked.value = ticked.value.filter((run) => run.id !== id);
    opened.value = [];
    changes.value++;
    const restore = async (): Promise<void> => {
      await request('valuations.restore', { id });
      changes.value++;
    };
    notices.tell(`Deleted run ${id}.`, { label: 'Undo', run: restore });
  }

  return { filter, page, focused, ticked, opened, changes, toggle, open, remove };
});
