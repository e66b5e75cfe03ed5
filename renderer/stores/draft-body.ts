/** Copies of a document's body, and the differences between two. */
import { markRaw } from 'vue';
import { same } from '../../core/case/same';
import type { WorkspaceDocument } from '../../electron/workspace/documents';
import { plain } from '../bridge/plain';

/** Top-level keys with their new values, and null for a key that is gone: the body of `documents.patch`. */
export type Changes = Record<string, unknown>;

export function changedKeys(before: object, now: object): Changes {
  const keys = Object.keys({ ...before, ...now }).filter(
    (key) => !same(Reflect.get(before, key), Reflect.get(now, key)),
  );
  return Object.fromEntries(keys.map((key) => [key, Reflect.get(now, key) ?? null]));
}

export function withChanges<Body extends object>(body: Body, changes: Changes): Body {
  return Object.fromEntries(Object.entries({ ...body, ...changes }).filter(([, value]) => value !== null)) as Body;
}

/** All but a contract's ledger, which only requests change. */
export function editable<Body extends object>(body: Body): Body {
  return plain({ ...body, ledger: undefined });
}

/** A copy for a draft. Its ledger is shared and not watched: it may have thousands of rows. */
export function draftCopy<Body extends object>(body: Body): Body {
  return withLedgerOf(body, editable(body));
}

export function withLedgerOf<Body extends object>(source: object, body: Body): Body {
  if (!('ledger' in source)) return body;
  return { ...body, ledger: source.ledger && markRaw(source.ledger) };
}

export function contentOf({ name, body }: WorkspaceDocument): string {
  return JSON.stringify([name, { ...body, ledger: undefined }]);
}
