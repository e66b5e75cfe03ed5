import { utilityProcess } from 'electron';
import { join } from 'node:path';
import type { SpawnEngine } from '../engine/messages';

export const spawnUtilityEngine: SpawnEngine = (listener) => {
  const child = utilityProcess.fork(join(__dirname, 'engine.js'), [], { serviceName: 'Cavern engine' });
  child.on('message', listener.message);
  child.on('exit', listener.exit);
  return { send: (message) => child.postMessage(message), kill: () => void child.kill() };
};
