import { defineStore } from 'pinia';
import { computed, shallowReactive, type WritableComputedRef } from 'vue';
import type { z } from 'zod';
import { request } from '../bridge/client';
import { useNotices } from './notices';

export const useSettings = defineStore('settings', () => {
  const values = shallowReactive<Record<string, unknown>>({});

  async function load(): Promise<void> {
    Object.assign(values, await request('settings.all', {}));
  }

  function set(key: string, value: unknown): void {
    values[key] = value;
    void useNotices().attempt(() => request('settings.set', { key, value }));
  }

  return { values, load, set };
});

/** A preference that outlives a restart. Assign a whole new value to change it. */
export function useSetting<Value>(key: string, schema: z.ZodType<Value>, fallback: Value): WritableComputedRef<Value> {
  const settings = useSettings();
  return computed({
    get: () => schema.safeParse(settings.values[key]).data ?? fallback,
    set: (value) => settings.set(key, value),
  });
}
