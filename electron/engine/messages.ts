import type { Reply } from '../workspace/protocol';

export interface RunMessage {
  type: 'run';
  kind: string;
  input: unknown;
}

/** An engine runs one job at a time, so a cancel needs no name. */
export type ToEngine = RunMessage | { type: 'cancel' };

export type FromEngine =
  { type: 'ready' } | { type: 'progress'; stage: string; fraction: number } | { type: 'done'; reply: Reply<unknown> };

/** An Electron utility process or a Node child process that runs process.ts. */
export interface EngineProcess {
  send(message: ToEngine): void;
  kill(): void;
}

export interface EngineListener {
  message(message: FromEngine): void;
  exit(): void;
}

export type SpawnEngine = (listener: EngineListener) => EngineProcess;
