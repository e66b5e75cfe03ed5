import { readFileSync } from 'node:fs';
import { parseCase } from '../../core/case/parse';
import type { EngineContext } from '../../core/engines/context';
import { startEngine } from '../../electron/engine/threads';

/** A context on its own pool of threads. */
export function contextOn(threads?: number): EngineContext {
  return { machine: startEngine(threads).machine, seconds: () => performance.now() / 1000, progress: () => {} };
}

export const context = contextOn(2);

export function example(name: string) {
  return parseCase(JSON.parse(readFileSync(`examples/${name}.json`, 'utf8')));
}

export const expected = JSON.parse(readFileSync('test/reference/expected.json', 'utf8'));
