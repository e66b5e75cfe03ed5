import { shallowRef, watch, type Ref } from 'vue';
import type { Requests } from '../../../electron/workspace/requests';
import { request } from '../../bridge/client';
import { useBook } from '../../stores/book';
import { useNotices } from '../../stores/notices';

/** The cases behind the book's report, fetched only while they are `wanted`. */
export function useBookCases(wanted: () => boolean): Ref<Requests['book.cases']['result'] | undefined> {
  const book = useBook();
  const notices = useNotices();
  const cases = shallowRef<Requests['book.cases']['result']>();
  watch([wanted, () => book.report], async () => {
    const date = book.dateIsValid ? book.date : undefined;
    cases.value = wanted() ? await notices.attempt(() => request('book.cases', { date })) : undefined;
  });
  return cases;
}
