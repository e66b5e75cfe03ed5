import { utilityProcess } from 'electron';
import { join } from 'node:path';
import type { SpawnEngine } from '../engine/messages';

export const spawnUtilityEngine: SpawnEngine = (listener) => {
  // Worker threads cannot count on reading from the app's archive, so the packaged engine stands beside it.
  const script = join(__dirname, 'engine.js').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');
  const child = utilityProcess.fork(script, [], { serviceName: 'Cavern engine' });
  child.on('message', listener.message);
  child.on('exit', listener.exit);
  return { send: (message) => child.postMessage(message), kill: () => void child.kill() };
};
