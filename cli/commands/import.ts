import { Option, type Command } from 'commander';
import { workspaceCommand } from '../flags';
import type { HubImportFlags } from '../market/hub-import';
import { spotDatedOption, withCurveOptions } from './import-options';

export function addImportCommand(program: Command): void {
  const command = workspaceCommand(program, 'import', 'add prices to a hub of the workspace')
    .argument('<FILE...>', 'curves, futures histories or spot prices, as .csv, .tsv, .xlsx or .xls')
    .requiredOption('--hub <NAME>', 'the hub that they are for')
    .addOption(spotDatedOption())
    .addOption(new Option('--contents <WHAT>', 'what a table of bare days and prices holds').choices(['spot', 'curve']))
    .option('--unit <UNIT>', "the unit of a file that names none; the hub's unless given")
    .option('--convert', "convert prices in another energy unit, or in pence or cents, to the hub's")
    .addOption(
      new Option(
        '--older-quotes <WHAT>',
        "what to do with the hub's shorter quotes that disagree with new ones",
      ).choices(['remove', 'keep']),
    )
    .action(async (files: string[], _own, self: Command) => {
      if (await (await import('../host/newer-node')).ranUnderNewerNode()) return;
      await (await import('../market/hub-import')).importFiles(files, self.optsWithGlobals<HubImportFlags>());
    });
  withCurveOptions(command);
}
