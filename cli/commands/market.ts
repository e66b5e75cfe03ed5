import { Option, type Command } from 'commander';
import { DATE_ORDERS } from '../../core/market/dates';
import { wholeNumberOption } from '../flags';
import type { CalibrateFlags } from '../market/calibrate';
import type { CurveFlags } from '../market/curve';

function withImportOptions(command: Command): Command {
  return command
    .option('--column <NAME>', 'the column of prices')
    .option(
      '--filter <COLUMN=VALUE>',
      'read only these rows; may be repeated',
      (filter: string, others: string[] = []) => [...others, filter],
    )
    .option('--date-column <NAME>', 'the column of dates or delivery periods')
    .option('--sheet <NAME>', "the workbook's sheet")
    .addOption(new Option('--date-order <ORDER>', 'day, month or year first').choices(DATE_ORDERS))
    .addOption(new Option('--decimal <MARK>', 'the decimal mark').choices(['point', 'comma']))
    .option('--json', 'print one line of JSON');
}

export function addCurveCommand(program: Command): void {
  const command = program
    .command('curve')
    .description('build a daily curve from quotes')
    .argument('<FILE>', 'quotes, as .csv, .tsv, .xlsx or .xls')
    .addOption(
      new Option('--shape <SHAPE>', 'flat within each quote (the default), or smooth').choices(['step', 'smooth']),
    )
    .action(async (file: string, flags: CurveFlags) => (await import('../market/curve')).showCurve(file, flags));
  withImportOptions(command);
}

export function addCalibrateCommand(program: Command): void {
  const command = program
    .command('calibrate')
    .description('fit a model to a price history')
    .argument('<FILE>', 'daily spot prices, as .csv, .tsv, .xlsx or .xls')
    .option('--from <DAY>', "the window's first day, like 2010-01-01")
    .option('--to <DAY>', "the window's last day")
    .addOption(new Option('--fit <MODEL>', 'the model; ou-vg unless given').choices(['ou-vg', 'symmetric', 'gaussian']))
    .option('--skip-non-positive', 'leave out prices of 0 or less')
    .addOption(wholeNumberOption('--seed', 'seed of the bootstrap', 0, Number.MAX_SAFE_INTEGER))
    .action(async (file: string, flags: CalibrateFlags) =>
      (await import('../market/calibrate')).showCalibration(file, flags),
    );
  withImportOptions(command);
}
