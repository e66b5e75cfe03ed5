import { fork } from 'node:child_process';
import type { SpawnEngine } from '../../electron/engine/messages';

/** Runs the built engine `script` in Node child processes. */
export function childEngines(script: string): SpawnEngine {
  return (listener) => {
    const child = fork(script, { execArgv: [], stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
    child.on('message', listener.message);
    child.on('exit', listener.exit);
    child.on('error', listener.exit);
    return { send: (message) => void child.send(message), kill: () => void child.kill('SIGKILL') };
  };
}
