import { defineStore } from 'pinia';
import { computed, effectScope, reactive, shallowRef, watch } from 'vue';
import { LIMITS } from '../../core/case/limits';
import { toProblem, type Problem } from '../../core/case/problem';
import type { DocumentBodies, DocumentKind, WorkspaceDocument } from '../../electron/workspace/documents';
import { request } from '../bridge/client';
import { useNotices } from './notices';

/** A document as it is on screen. Change `name` or `body` in place, and it is saved a moment later. */
export interface Draft<Kind extends DocumentKind = DocumentKind> extends WorkspaceDocument<Kind> {
  unsaved: boolean;
  /** Counts this sitting's edits, so that what follows a large body need not read it all. */
  edits: number;
  /** Why the last save was refused. The edit stays in the draft, and the next one tries again. */
  saveProblem?: Problem;
  /** The saved states that this sitting's edits replaced, oldest first. */
  earlier: string[];
}

const AUTOSAVE_MILLISECONDS = 300;
const UNDO_STEPS = 50;

function contentOf({ name, body }: WorkspaceDocument): string {
  return JSON.stringify([name, body]);
}

export const useDocuments = defineStore('documents', () => {
  const notices = useNotices();
  const drafts = shallowRef<Draft[]>([]);
  const deleted = new Map<number, Draft>();
  const timers = new Map<number, ReturnType<typeof setTimeout>>();
  /** Owns the watchers, which must outlive the screen that happened to create a document. */
  const autosaving = effectScope();

  async function save(draft: Draft): Promise<void> {
    clearTimeout(timers.get(draft.id));
    const { id, kind, name, body } = draft;
    const sent = contentOf(draft);
    try {
      const { illustrative, updatedAt } = await request('documents.put', { id, kind, name, body });
      Object.assign(draft, { illustrative, updatedAt, unsaved: contentOf(draft) !== sent, saveProblem: undefined });
    } catch (error) {
      draft.saveProblem = toProblem(error);
    }
  }

  function scheduleSave(draft: Draft, replaced: string): void {
    if (!draft.unsaved) draft.earlier = [...draft.earlier, replaced].slice(-UNDO_STEPS);
    draft.unsaved = true;
    draft.edits++;
    clearTimeout(timers.get(draft.id));
    timers.set(
      draft.id,
      setTimeout(() => void save(draft), AUTOSAVE_MILLISECONDS),
    );
  }

  function toDraft(document: WorkspaceDocument): Draft {
    const draft = reactive<Draft>({ ...document, unsaved: false, edits: 0, earlier: [] });
    autosaving.run(() =>
      watch(
        () => contentOf(draft),
        (_, replaced) => scheduleSave(draft, replaced),
      ),
    );
    return draft;
  }

  function show(draft: Draft): void {
    drafts.value = [...drafts.value, draft].sort((a, b) => a.id - b.id);
  }

  async function load(): Promise<void> {
    drafts.value = (await request('documents.all', {})).map(toDraft).sort((a, b) => a.id - b.id);
  }

  function ofKind<Kind extends DocumentKind>(kind: Kind): Draft<Kind>[] {
    return drafts.value.filter((draft): draft is Draft<Kind> => draft.kind === kind);
  }

  function find<Kind extends DocumentKind>(kind: Kind, id: number | undefined): Draft<Kind> | undefined {
    return ofKind(kind).find((draft) => draft.id === id);
  }

  function unusedName(kind: DocumentKind, wanted: string): string {
    const taken = new Set(ofKind(kind).map((draft) => draft.name));
    let name = wanted.slice(0, LIMITS.nameLength);
    for (let count = 2; taken.has(name); count++) name = `${wanted.slice(0, LIMITS.nameLength - 8)} ${count}`;
    return name;
  }

  /** Throws if the workspace refuses. A name that is taken gets a number. */
  async function create<Kind extends DocumentKind>(
    kind: Kind,
    name: string,
    body: DocumentBodies[Kind],
    pricesOf?: number,
  ): Promise<Draft<Kind>> {
    const draft = toDraft(await request('documents.put', { kind, name: unusedName(kind, name), body, pricesOf }));
    show(draft);
    return draft as Draft<Kind>;
  }

  /** A hub's copy has its prices. A contract's is a bid with no ledger, so that the book counts nothing twice. */
  function duplicate<Kind extends DocumentKind>(draft: Draft<Kind>): Promise<Draft<Kind>> {
    const body: DocumentBodies[DocumentKind] = { ...draft.body };
    if ('contract' in body) {
      if (body.ledger) body.stockDate = body.ledger.openingDate;
      body.status = body.ledger = undefined;
    }
    return create(draft.kind, `${draft.name} (copy)`, body as DocumentBodies[Kind], draft.id);
  }

  function rename(draft: Draft, name: string): void {
    draft.name = name;
  }

  function undoEdit(draft: Draft): void {
    const content = draft.earlier.pop();
    if (content === undefined) return;
    draft.unsaved = true;
    [draft.name, draft.body] = JSON.parse(content) as [string, Draft['body']];
    void save(draft);
  }

  async function restore(id: number): Promise<void> {
    await request('documents.restore', { id });
    const draft =
      deleted.get(id) ?? (await request('documents.all', {})).filter((one) => one.id === id).map(toDraft)[0];
    if (!drafts.value.some((shown) => shown.id === id)) show(draft);
  }

  /** Offers an undo, which brings back unsaved edits too. */
  async function remove(draft: Draft, onRestored?: () => void): Promise<void> {
    if (draft.unsaved) await save(draft);
    await request('documents.delete', { id: draft.id });
    drafts.value = drafts.value.filter(({ id }) => id !== draft.id);
    deleted.set(draft.id, draft);
    const undo = async (): Promise<void> => {
      await restore(draft.id);
      onRestored?.();
    };
    notices.tell(`Deleted “${draft.name}”.`, { label: 'Undo', run: undo });
  }

  const unsaved = computed(() => drafts.value.filter((draft) => draft.unsaved));

  async function saveAll(): Promise<void> {
    await Promise.all(unsaved.value.map(save));
  }

  return { unsaved, load, ofKind, find, create, duplicate, rename, undoEdit, remove, restore, save, saveAll };
});
