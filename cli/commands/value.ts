import type { Command } from 'commander';
import { LIMITS } from '../../core/case/limits';
import { SIMULATION_OPTIONS, wholeNumberOption } from '../flags';
import type { ValueFlags } from '../value/run';

export function addValueCommand(program: Command): void {
  const command = program
    .command('value')
    .description('value one or more cases')
    .argument('<CASE...>', 'case files, or - to read one case from each line of standard input')
    .option('--method <METHOD>', 'lsmc (the default for storage), grid, intrinsic or rolling-intrinsic')
    .option('--scenarios <FILE>', 'compare each case with the scenarios in this JSON file')
    .addOption(wholeNumberOption('--levels', 'inventory levels', 2, LIMITS.inventoryLevels))
    .action(async (files: string[], flags: ValueFlags) => {
      const { withEngine } = await import('../engine');
      await withEngine(flags.threads, async (run) => (await import('../value/run')).valueFiles(files, flags, run));
    });
  for (const option of SIMULATION_OPTIONS) command.addOption(option);
}
