import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { addBacktestCommands } from './commands/backtest';
import { addBookCommand } from './commands/book';
import { addCalibrateCommand } from './commands/calibrate';
import { addCloseCommand, addHoldCommand } from './commands/close';
import { addCurveCommand } from './commands/curve';
import { addHubCommand } from './commands/hub';
import { addImportCommand } from './commands/import';
import { addMatchCommand } from './commands/match';
import { addOpenCommand } from './commands/open';
import { addPricesCommand } from './commands/prices';
import { addRecordCommand } from './commands/record';
import { addSchemaCommand } from './commands/schema';
import { addValueCommand } from './commands/value';
import { EXIT, reportFailure } from './exit';

/** Each adds one command, and imports what is heavy only inside its action: every run pays for the rest. */
const COMMANDS = [
  addOpenCommand,
  addValueCommand,
  addPricesCommand,
  addCurveCommand,
  addCalibrateCommand,
  addMatchCommand,
  addBacktestCommands,
  addRecordCommand,
  addHubCommand,
  addImportCommand,
  addHoldCommand,
  addCloseCommand,
  addBookCommand,
  addSchemaCommand,
];

const program = new Command('cavern')
  .description('Values gas storage, swing contracts and Asian options. With no command, opens the app.')
  .usage('[options] [command]')
  .version(version)
  .helpCommand(true)
  .enablePositionalOptions()
  .exitOverride();
for (const addCommand of COMMANDS) addCommand(program);

program.parseAsync().catch((error: unknown) => {
  // Commander has printed its own message.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  else reportFailure(error);
});
