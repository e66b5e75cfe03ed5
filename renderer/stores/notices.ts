import { defineStore } from 'pinia';
import { ref } from 'vue';
import { toProblem } from '../../core/case/problem';

export interface Notice {
  id: number;
  text: string;
  failed?: boolean;
  action?: { label: string; run(): unknown };
}

const BRIEF_MILLISECONDS = 4_000;
const UNDO_MILLISECONDS = 30_000;

/** Short messages under the screen. One replaces an earlier one of the same text, and a failure stays until it is dismissed. */
export const useNotices = defineStore('notices', () => {
  const shown = ref<Notice[]>([]);
  let lastId = 0;

  function dismiss(id: number): void {
    shown.value = shown.value.filter((notice) => notice.id !== id);
  }

  function add(notice: Omit<Notice, 'id'>): void {
    const id = ++lastId;
    const others = shown.value.filter((other) => other.text !== notice.text);
    shown.value = [...others, { ...notice, id }];
    if (!notice.failed) setTimeout(() => dismiss(id), notice.action ? UNDO_MILLISECONDS : BRIEF_MILLISECONDS);
  }

  function tell(text: string, action?: Notice['action']): void {
    add({ text, action });
  }

  /** Runs the work, and shows its failure in place of throwing it. */
  async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      const { kind, message } = toProblem(error);
      if (kind !== 'cancelled') add({ text: message, failed: true });
      return undefined;
    }
  }

  return { shown, dismiss, tell, attempt };
});
