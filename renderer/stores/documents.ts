import { defineStore } from 'pinia';
import { computed, effectScope, nextTick, reactive, ref, shallowRef, watch } from 'vue';
import { LIMITS } from '../../core/case/limits';
import { toProblem, type Problem } from '../../core/case/problem';
import type { DocumentBodies, DocumentKind, WorkspaceDocument } from '../../electron/workspace/documents';
import { request } from '../bridge/client';
import { changedKeys, contentOf, draftCopy, editable, withChanges, withLedgerOf } from './draft-body';
import { useNotices } from './notices';

/** A document as it is on screen. Change `name` or `body` in place, and it is saved a moment later. A ledger is read-only. */
export interface Draft<Kind extends DocumentKind = DocumentKind> extends WorkspaceDocument<Kind> {
  unsaved: boolean;
  /** Why the last save was refused. The edit stays in the draft, and the next one tries again. */
  saveProblem?: Problem;
  /** The saved states that this sitting's edits replaced, oldest first. */
  earlier: string[];
}

const AUTOSAVE_MILLISECONDS = 300;
const UNDO_STEPS = 50;

export const useDocuments = defineStore('documents', () => {
  const notices = useNotices();
  const drafts = shallowRef<Draft[]>([]);
  const deleted = new Map<number, Draft>();
  /** Each document as the workspace has it. A draft's edits are its differences from this. */
  const stored = new Map<number, WorkspaceDocument>();
  /** By document, the content that `takeIn` last gave its draft, which is no edit. */
  const takenIn = new Map<number, string>();
  let stamps: string[] = [];
  /** Counts the changes to the workspace's documents. */
  const revision = ref(0);
  const timers = new Map<number, ReturnType<typeof setTimeout>>();
  /** Owns the watchers, which must outlive the screen that happened to create a document. */
  const autosaving = effectScope();

  let lastInLine: Promise<unknown> = Promise.resolve();

  /** Saves and readings go one at a time, so that an older answer cannot overtake a newer. */
  function inTurn(work: () => Promise<void>): Promise<void> {
    const done = lastInLine.then(work);
    lastInLine = done.catch(() => undefined);
    return done;
  }

  /** Sends only the keys that were edited, and so cannot undo what a request has changed in the others. */
  async function sendEdits(draft: Draft): Promise<void> {
    const before = stored.get(draft.id);
    if (!before) return;
    const sent = contentOf(draft);
    const edits = changedKeys(editable(before.body), editable(draft.body));
    const name = draft.name === before.name ? undefined : draft.name;
    // A save brings a deleted document back, so a late one with nothing to say is not sent.
    if (name === undefined && Object.keys(edits).length === 0) {
      Object.assign(draft, { unsaved: false, saveProblem: undefined });
      return;
    }
    try {
      const saved = await request('documents.patch', { id: draft.id, name, body: edits });
      Object.assign(draft, { unsaved: contentOf(draft) !== sent, saveProblem: undefined });
      const accepted = Object.fromEntries(Object.keys(edits).map((key) => [key, Reflect.get(saved.body, key) ?? null]));
      stored.set(draft.id, { ...saved, body: withChanges(before.body, accepted) });
      takeIn([saved]);
      revision.value++;
    } catch (error) {
      draft.saveProblem = toProblem(error);
    }
  }

  function save(draft: Draft): Promise<void> {
    clearTimeout(timers.get(draft.id));
    return inTurn(() => sendEdits(draft));
  }

  function scheduleSave(draft: Draft, replaced: string): void {
    const isEdit = takenIn.get(draft.id) !== contentOf(draft);
    takenIn.delete(draft.id);
    if (!isEdit) return;
    if (!draft.unsaved) draft.earlier = [...draft.earlier, replaced].slice(-UNDO_STEPS);
    draft.unsaved = true;
    clearTimeout(timers.get(draft.id));
    timers.set(
      draft.id,
      setTimeout(() => void save(draft), AUTOSAVE_MILLISECONDS),
    );
  }

  function toDraft(document: WorkspaceDocument): Draft {
    stored.set(document.id, document);
    const draft = reactive<Draft>({ ...document, body: draftCopy(document.body), unsaved: false, earlier: [] });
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
    revision.value++;
  }

  function hide(draft: Draft): void {
    drafts.value = drafts.value.filter(({ id }) => id !== draft.id);
    deleted.set(draft.id, draft);
    revision.value++;
  }

  /** Takes in what has changed in the workspace since the last reading. */
  function load(): Promise<void> {
    return inTurn(async () => {
      const all = await request('documents.changed', { known: stamps });
      stamps = all.map(({ stamp }) => stamp);
      for (const draft of drafts.value) if (!all.some(({ id }) => id === draft.id)) hide(draft);
      takeIn(all.flatMap(({ changed }) => (changed ? { ...changed, body: JSON.parse(changed.body) } : [])));
    });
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
      body.status = body.ledger = body.amendments = undefined;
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
    const [name, body] = JSON.parse(content) as [string, Draft['body']];
    Object.assign(draft, { name, body: withLedgerOf(draft.body, body) });
    void save(draft);
  }

  async function restore(id: number): Promise<void> {
    await change(() => request('documents.restore', { id }));
  }

  /** Offers an undo, which brings back unsaved edits too. */
  async function remove(draft: Draft, onRestored?: () => void): Promise<void> {
    // Reading again hides it and forgets its stamp, without which a restored document would pass as known.
    await change(() => request('documents.delete', { id: draft.id }));
    const undo = async (): Promise<void> => {
      await restore(draft.id);
      onRestored?.();
    };
    notices.tell(`Deleted “${draft.name}”.`, { label: 'Undo', run: undo });
  }

  const unsaved = computed(() => drafts.value.filter((draft) => draft.unsaved));

  async function saveAll(): Promise<void> {
    // An edit of this very tick is not yet marked as unsaved.
    await nextTick();
    await Promise.all(unsaved.value.map(save));
  }

  /** Shows documents as a request has left them. An unsaved edit of a key that the request did not touch stays. */
  function takeIn(changed: WorkspaceDocument[]): void {
    for (const document of changed) {
      const shown = drafts.value.find(({ id }) => id === document.id);
      const draft = shown ?? deleted.get(document.id) ?? toDraft(document);
      const before = stored.get(document.id) ?? document;
      if (!shown) show(draft);
      Object.assign(draft, { illustrative: document.illustrative, updatedAt: document.updatedAt });
      const changes = changedKeys(before.body, document.body);
      if (Object.keys(changes).length === 0 && before.name === document.name) continue;
      draft.body = withChanges(draft.body, draftCopy(changes));
      if (before.name !== document.name) draft.name = document.name;
      // Undoing an older edit would take the request's change back with it.
      draft.earlier = [];
      stored.set(document.id, document);
      takenIn.set(document.id, contentOf(draft));
      revision.value++;
    }
  }

  /** Sends a request that changes documents: after the pending edits, and before the documents are read again. */
  async function change<Result>(send: () => Promise<Result>): Promise<Result> {
    await saveAll();
    const result = await send();
    await load();
    return result;
  }

  return {
    unsaved,
    revision,
    takeIn,
    change,
    load,
    ofKind,
    find,
    unusedName,
    create,
    duplicate,
    rename,
    undoEdit,
    remove,
    restore,
    save,
    saveAll,
  };
});
