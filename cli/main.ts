import { Command, CommanderError } from 'commander';
import { toProblem } from '../core/case/problem';
import { version } from '../package.json';
import { addOpenCommand } from './commands/open';

/** Each adds one command, and imports what is heavy only inside its action: every run pays for the rest. */
const COMMANDS = [addOpenCommand];

const EXIT = { done: 0, fault: 1, badInput: 2 };

function exitStatusOf(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const { kind, message } = toProblem(error);
  if (kind !== 'fault') {
    console.error(message);
    return EXIT.badInput;
  }
  console.error('This is a fault in Cavern, not in your input:', error);
  return EXIT.fault;
}

const program = new Command('cavern')
  .description('Values gas storage contracts and Asian options.')
  .version(version)
  .exitOverride();
for (const addCommand of COMMANDS) addCommand(program);

program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitStatusOf(error);
});
