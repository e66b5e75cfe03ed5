import { reactive, watch, type ComputedRef } from 'vue';
import { z } from 'zod';
import type { Contract } from '../../core/case/schema';
import type { Draft } from './documents';
import { useSettings } from './settings';

/** Terms that are being edited, half typed or not, and the JSON of the held terms that they started from. */
const termDraftSchema = z.object({ base: z.string(), terms: z.custom<Contract>((terms) => terms instanceof Object) });
type TermDraft = z.infer<typeof termDraftSchema>;

export interface TermDrafts {
  /** The copy of a held contract's terms that the form edits. It is there once the contract has been selected. */
  of(id: number): TermDraft | undefined;
  isEdited(id: number): boolean;
  drop(id: number): void;
}

/** A draft outlives a restart, but not a change of the held terms. */
export function useTermDrafts(selected: ComputedRef<Draft<'contract'> | undefined>): TermDrafts {
  const settings = useSettings();
  const drafts = reactive<Record<number, TermDraft | undefined>>({});
  const keyOf = (id: number): string => `amendment.${id}`;
  const fresh = (base: string): TermDraft => ({ base, terms: JSON.parse(base) as Contract });
  const isEdited = (id: number): boolean => JSON.stringify(drafts[id]?.terms) !== drafts[id]?.base;

  watch(
    () =>
      selected.value?.body.status === 'held' && {
        id: selected.value.id,
        base: JSON.stringify(selected.value.body.contract),
      },
    (held) => {
      if (!held || drafts[held.id]?.base === held.base) return;
      const kept = termDraftSchema.safeParse(settings.values[keyOf(held.id)]).data;
      drafts[held.id] = kept?.base === held.base ? structuredClone(kept) : fresh(held.base);
    },
    { immediate: true, flush: 'sync' },
  );

  watch(
    () => {
      const id = selected.value?.id ?? 0;
      return { id, edited: JSON.stringify(isEdited(id) ? drafts[id] : null) };
    },
    ({ id, edited }) => {
      if (drafts[id] && edited !== JSON.stringify(settings.values[keyOf(id)] ?? null))
        settings.set(keyOf(id), JSON.parse(edited));
    },
  );

  return {
    of: (id) => drafts[id],
    isEdited,
    drop: (id) => (drafts[id] &&= fresh(drafts[id].base)),
  };
}
