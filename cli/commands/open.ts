import type { Command } from 'commander';
import { inputError } from '../../core/case/problem';
import type { OpenFlags } from '../host/open-app';

/** `cavern` with no command. */
export function addOpenCommand(program: Command): void {
  program
    .option('--browser', 'serve the app to your browser instead of opening its own window')
    .option('--data-dir <DIR>', 'keep the workspace in this folder')
    .option('--no-launch', 'print the address for the browser, and start no browser')
    .argument('[unknown...]')
    .action(async ([unknown]: string[], flags: OpenFlags) => {
      if (unknown !== undefined) {
        const known = program.commands.map((command) => command.name()).join(', ');
        throw inputError(`"${unknown}" is not a command. The commands are ${known}; with none, cavern opens the app.`);
      }
      await (await import('../host/open-app')).openApp(flags);
    });
}
