import { Option, type Command } from 'commander';
import { wholeNumberOption } from '../flags';
import type { CalibrateFlags } from '../calibrate/run';
import { withFuturesOptions, withImportOptions } from './import-options';

export function addCalibrateCommand(program: Command): void {
  const command = program
    .command('calibrate')
    .description('fit a model to a price history')
    .argument('<FILE>', 'daily spot prices, as .csv, .tsv, .xlsx or .xls')
    .option('--futures <FILE>', 'a history of futures prices: fits up to four factors to both files')
    .option('--from <DAY>', "the window's first day, like 2010-01-01")
    .option('--to <DAY>', "the window's last day")
    .addOption(
      new Option('--fit <MODEL>', 'the factor, or with futures the fast one; ou-vg unless given').choices([
        'ou-vg',
        'symmetric',
        'gaussian',
      ]),
    )
    .option('--skip-non-positive', 'leave out prices of 0 or less')
    .addOption(wholeNumberOption('--seed', 'seed of the bootstrap', 0, Number.MAX_SAFE_INTEGER))
    .action(async (file: string, flags: CalibrateFlags) =>
      (await import('../calibrate/run')).showCalibration(file, flags),
    );
  withFuturesOptions(withImportOptions(command));
}
