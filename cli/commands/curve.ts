import { Option, type Command } from 'commander';
import { MARKET_NAMES } from '../../core/market/conventions/markets';
import type { CurveFlags } from '../market/curve';
import { withCurveOptions } from './import-options';

export function addCurveCommand(program: Command): void {
  const command = program
    .command('curve')
    .description('build a daily curve from quotes')
    .argument('<FILE>', 'quotes, as .csv, .tsv, .xlsx or .xls')
    .addOption(
      new Option('--market <MARKET>', 'whose calendar gives DA and Weekend their days; inferred unless given').choices(
        MARKET_NAMES,
      ),
    )
    .action(async (file: string, flags: CurveFlags) => (await import('../market/curve')).showCurve(file, flags));
  withCurveOptions(command).option('--json', 'print one line of JSON');
}
