/** The built product, as a user runs it. `npm test` and `npm run test:unit` build it first. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');
const LAUNCHER = join(ROOT, 'cli/cavern.cjs');

export function runCavern(...args: string[]) {
  return spawnSync(process.execPath, [LAUNCHER, ...args], { cwd: ROOT, encoding: 'utf8' });
}

/** Starts `cavern`, and waits for the address of its browser host. It starts no browser. */
export async function serveCavern(dataDir: string, flags = ['--browser'], env = {}) {
  const child = spawn(process.execPath, [LAUNCHER, ...flags, '--no-launch', '--data-dir', dataDir], {
    env: { ...process.env, ...env },
  });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  // Not 'exit', after which the last of its output may still be on its way.
  const closed = once(child, 'close');
  const [line] = await Promise.race([once(child.stdout, 'data'), closed]);
  const url = /http:\S+/.exec(String(line))?.[0];
  if (!url) throw new Error(`Cavern ended with status ${line}: ${errors}`);
  return {
    url,
    child,
    errors: () => errors,
    async request(name: string, payload: unknown = {}) {
      const headers = { origin: new URL(url).origin };
      return (
        await fetch(`${url}request`, { method: 'POST', headers, body: JSON.stringify({ name, payload }) })
      ).json();
    },
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      await closed;
    },
  };
}

/** What Linux says of a process, or undefined once it has ended. */
export function processState(pid: number) {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ');
    const [state, parent] = fields;
    const command = readFileSync(`/proc/${pid}/cmdline`, 'utf8');
    const cpuTicks = Number(fields[11]) + Number(fields[12]);
    return state === 'Z' ? undefined : { pid, parent: Number(parent), cpuTicks, command };
  } catch {
    return undefined;
  }
}

export function descendantsOf(pid: number) {
  const all = readdirSync('/proc').flatMap((name) => processState(Number(name)) ?? []);
  const under = (root) => all.filter(({ parent }) => parent === root).flatMap((child) => [child, ...under(child.pid)]);
  return under(pid);
}
