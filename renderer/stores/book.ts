import { defineStore } from 'pinia';
import { computed, onScopeDispose, ref, shallowRef, watch } from 'vue';
import { isIsoDay } from '../../core/case/days';
import type { BookReport } from '../../core/desk/close/report';
import type { Requests } from '../../electron/workspace/requests';
import { request } from '../bridge/client';
import { withTicket } from '../bridge/jobs';
import { useTask } from '../bridge/task';
import { useDocuments } from './documents';
import { useNotices } from './notices';
import { usePrices } from './prices';

/** An import changes documents and prices in several steps, which one close should follow. */
const SETTLE_MILLISECONDS = 80;

/** The book's last report. A close goes on while the user looks at another screen. */
export const useBook = defineStore('book', () => {
  const documents = useDocuments();
  const prices = usePrices();
  const notices = useNotices();
  const task = useTask();
  /** As typed. Without one, each hub closes on its latest trade date. */
  const pickedDate = ref<string>();
  /** Null if the book has never been closed. */
  const report = shallowRef<BookReport | null>();
  const status = shallowRef<Requests['book.status']['result']>();
  /** The date and the version of the facts that `report` was asked for. */
  const asked = shallowRef<{ date?: string; version: string }>();
  const timer = shallowRef<ReturnType<typeof setTimeout>>();

  const held = computed(() => documents.ofKind('contract').filter(({ body }) => body.status === 'held'));
  const hubs = computed(() =>
    documents.ofKind('hub').filter(({ id }) => held.value.some(({ body }) => body.hubId === id)),
  );
  const date = computed(() => pickedDate.value || undefined);
  const dateIsValid = computed(() => date.value === undefined || isIsoDay(date.value));
  const version = computed(() =>
    [documents.revision, ...documents.ofKind('hub').map(({ id }) => prices.revision(id))].join(),
  );
  const changedElsewhere = computed(() => !asked.value?.date && Boolean(status.value?.changed.length));
  /** The report is not of the facts as they are now, or not of the date picked. */
  const outdated = computed(() => {
    if (!asked.value) return false;
    if (asked.value.version !== version.value || asked.value.date !== date.value) return true;
    return changedElsewhere.value;
  });
  /** By the clock, which says nothing about an earlier trade date. */
  const oldPrices = computed(() => (date.value ? [] : (status.value?.oldPrices ?? [])));
  const closing = computed(() => task.busy || timer.value !== undefined);
  /** The ledgers may hold the report's advice already. A close that follows a change made on the screen needs no such care. */
  const adviceIsOld = computed(() => outdated.value && (!closing.value || changedElsewhere.value));
  /** Advice can be recorded only while it is known to follow from today's facts. */
  const current = computed(() => Boolean(status.value) && !outdated.value && !closing.value);

  function dropTimer(): void {
    clearTimeout(timer.value);
    timer.value = undefined;
  }

  async function load(): Promise<void> {
    pickedDate.value = status.value = undefined;
    await documents.saveAll();
    asked.value = { version: version.value };
    report.value = await request('book.last', {});
    status.value = await request('book.status', {});
  }

  async function close(): Promise<void> {
    dropTimer();
    if (!dateIsValid.value || held.value.length === 0) return;
    await task.run(async (options) => {
      await documents.saveAll();
      const asking = { date: date.value, version: version.value };
      const closed = await withTicket((ticket) => request('book.close', { ...ticket, date: asking.date }), options);
      const after = await request('book.status', {});
      options.signal?.throwIfAborted();
      [report.value, status.value, asked.value] = [closed, after, asking];
    });
  }

  /** Shows the stored report, and closes the book again after each change made while the calling screen lives. */
  function follow(): void {
    if (!task.busy) void notices.attempt(load);
    watch(version, () => {
      clearTimeout(timer.value);
      timer.value = setTimeout(() => void close(), SETTLE_MILLISECONDS);
    });
    onScopeDispose(dropTimer);
  }

  return {
    task,
    pickedDate,
    date,
    dateIsValid,
    held,
    hubs,
    report,
    oldPrices,
    outdated,
    adviceIsOld,
    closing,
    current,
    follow,
    close,
  };
});
