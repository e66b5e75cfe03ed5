import { onScopeDispose, ref, watch, type Ref } from 'vue';
import type { PriceChange } from '../../../core/desk/hub-prices';
import { useNotices } from '../../stores/notices';
import { usePrices } from '../../stores/prices';

/**
 * Some of a hub's prices as they are being typed. Each edit is written at once, so that closing the window loses
 * nothing. They load again when anything else changes the hub, such as an import or an undo.
 */
export function useTypedPrices<Value>(
  hubId: number,
  load: () => Promise<Value>,
  changeFor: (value: Value) => PriceChange,
): Ref<{ value: Value } | undefined> {
  const prices = usePrices();
  const notices = useNotices();
  const typed = ref<{ value: Value }>();
  /** Ties this editor's writes together, so that one undo takes back a run of them. */
  const author = Symbol('author');
  let saved: string | undefined;
  let open = true;

  async function reload(): Promise<void> {
    const text = JSON.stringify({ value: await load() });
    const loaded = JSON.parse(text) as { value: Value };
    const change = JSON.stringify(changeFor(loaded.value));
    if (!open || change === saved) return;
    saved = change;
    typed.value = loaded;
  }

  watch(
    () => prices.revision(hubId),
    () => prices.lastAuthor(hubId) !== author && notices.attempt(reload),
    { immediate: true },
  );
  watch(
    () => typed.value && JSON.stringify(changeFor(typed.value.value)),
    (change) => {
      if (change === undefined || change === saved) return;
      saved = change;
      void notices.attempt(() => prices.set(hubId, JSON.parse(change) as PriceChange, author));
    },
  );
  onScopeDispose(() => (open = false));
  return typed;
}
