import { spawn, type SpawnOptions } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** The folder of Cavern's package.json; the built command line is in out/main. */
export const PACKAGE_FOLDER = join(__dirname, '..', '..');

/** Where a package that Cavern depends on is installed, if it is. */
export function folderOf(name: string): string | undefined {
  try {
    return dirname(createRequire(__filename).resolve(`${name}/package.json`));
  } catch {
    return undefined;
  }
}

export interface Ending {
  /** 1 if the program could not start or was killed. */
  status: number;
  /** We were told to stop, and passed that on. */
  stopped: boolean;
  /** What it wrote to standard error, if that was piped. */
  errors: string;
}

/** Runs a program to its end, passing on any signal to stop, so that it never outlives us. */
export function runToEnd(program: string, args: string[], options: SpawnOptions = {}): Promise<Ending> {
  return new Promise((resolve) => {
    const child = spawn(program, args, { stdio: 'inherit', ...options });
    let stopped = false;
    let errors = '';
    child.stderr?.on('data', (text) => (errors += text));
    const pass = (signal: NodeJS.Signals): void => {
      stopped = true;
      child.kill(signal);
    };
    const end = (status: number | null): void => {
      for (const signal of STOP_SIGNALS) process.off(signal, pass);
      resolve({ status: status ?? 1, stopped, errors });
    };
    for (const signal of STOP_SIGNALS) process.on(signal, pass);
    child.on('error', () => end(null)).on(child.stderr ? 'close' : 'exit', end);
  });
}
