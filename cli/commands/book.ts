import type { Command } from 'commander';
import { LIMITS } from '../../core/case/limits';
import type { BookFlags } from '../book/run';
import { wholeNumberOption } from '../flags';

export function addBookCommand(program: Command): void {
  program
    .command('book')
    .description('value every contract in a workspace, and store nothing')
    .option('--data-dir <DIR>', "the workspace's folder")
    .option('--date <DAY>', "value on this day, not on each contract's own date or its hub's latest trade date")
    .addOption(wholeNumberOption('--threads', 'threads to use; the result does not depend on it', 1, LIMITS.threads))
    .option('--json', 'print one line of JSON')
    .action(async (_own, command: Command) => {
      if (await (await import('../host/newer-node')).ranUnderNewerNode()) return;
      const flags = command.optsWithGlobals<BookFlags>();
      const { withEngine } = await import('../engine');
      await withEngine(flags.threads, async (run) => (await import('../book/run')).printBook(flags, run));
    });
}
