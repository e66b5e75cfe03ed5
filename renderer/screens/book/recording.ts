import { computed, reactive, ref } from 'vue';
import type { Requests } from '../../../electron/workspace/requests';
import { request } from '../../bridge/client';
import { useBook } from '../../stores/book';
import { useRecording } from '../contracts/ledger/recording';

type Entries = Requests['book.record']['payload'];

/** Records the book's advice. It is `ready` only while that advice is of the ledgers as they are. */
export function useBookRecording(): { ready: boolean; record(entries: Entries, done: string): Promise<boolean> } {
  const book = useBook();
  const { submit } = useRecording();
  const busy = ref(false);
  const ready = computed(() => book.current && !busy.value);

  async function record(entries: Entries, done: string): Promise<boolean> {
    if (!ready.value) return false;
    busy.value = true;
    const recorded = await submit((confirmed) => request('book.record', { ...entries, confirmed }), done);
    busy.value = false;
    return recorded !== undefined;
  }

  return reactive({ ready, record });
}
