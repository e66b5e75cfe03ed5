import { toProblem } from '../core/case/problem';
import { readable } from './print';

export const EXIT = { done: 0, fault: 1, badInput: 2 };

/** Says what went wrong and sets the exit status. Only a fault of ours shows its stack. */
export function reportFailure(error: unknown): void {
  const { kind, message } = toProblem(error);
  if (kind === 'fault') console.error('This is a fault in Cavern, not in your input:', error);
  else console.error(readable(message));
  if (process.exitCode !== EXIT.fault) process.exitCode = kind === 'fault' ? EXIT.fault : EXIT.badInput;
}
