import type { Command } from 'commander';
import type { CloseFlags } from '../book/close';
import type { HoldFlags } from '../book/hold';
import { workspaceCommand } from '../flags';

export function addHoldCommand(program: Command): void {
  workspaceCommand(program, 'hold', "add a case's contract to the book, with its ledger, model and engine settings")
    .argument('<CASE>', 'a case file; its prices and valuation date are not used')
    .requiredOption('--hub <NAME>', 'the hub whose prices value it')
    .option('--opening-price <PRICE>', 'what each unit of the gas in store cost')
    .action(async (file: string, _own, command: Command) => {
      if (await (await import('../host/newer-node')).ranUnderNewerNode()) return;
      await (await import('../book/hold')).holdFile(file, command.optsWithGlobals<HoldFlags>());
    });
}

export function addCloseCommand(program: Command): void {
  workspaceCommand(program, 'close', "close the book for a trade date, store that, and print the day's report")
    .option('--date <DAY>', "the trade date; each hub's latest unless given")
    .option('--export <FILE>', "also write the app's workbook to this .xlsx file")
    .action(async (_own, command: Command) => {
      if (await (await import('../host/newer-node')).ranUnderNewerNode()) return;
      await (await import('../book/close')).closeAndPrint(command.optsWithGlobals<CloseFlags>());
    });
}
