import { same } from '../../core/case/same';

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
