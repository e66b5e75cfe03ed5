import { Option, type Command } from 'commander';
import type { CurveFlags } from '../market/curve';
import { rollOption, withImportOptions } from './import-options';

export function addCurveCommand(program: Command): void {
  const command = program
    .command('curve')
    .description('build a daily curve from quotes')
    .argument('<FILE>', 'quotes, as .csv, .tsv, .xlsx or .xls')
    .addOption(
      new Option('--shape <SHAPE>', 'flat within each quote (the default), or smooth').choices(['step', 'smooth']),
    )
    .option('--trade-date <DAY>', "the day of the quotes, like 2027-03-15; the file's latest unless given")
    .addOption(rollOption())
    .action(async (file: string, flags: CurveFlags) => (await import('../market/curve')).showCurve(file, flags));
  withImportOptions(command);
}
