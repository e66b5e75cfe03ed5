import { InvalidArgumentError, Option, type Command } from 'commander';
import { BACKTEST_LIMITS } from '../../core/backtest/limits';
import type { BacktestFlags } from '../backtest/run';
import { SIMULATION_OPTIONS, wholeNumberOption } from '../flags';
import { withFuturesOptions, withImportOptions } from './import-options';

const { firstYear, lastYear, fitYears } = BACKTEST_LIMITS;

function yearOption(flag: string, description: string): Option {
  return new Option(`${flag} <YEAR>`, description).argParser((text) => {
    const year = /^\d{4}$/.test(text) ? Number(text) : NaN;
    if (year >= firstYear && year <= lastYear) return year;
    throw new InvalidArgumentError(`It must be a year from ${firstYear} to ${lastYear}.`);
  });
}

function readSpread(text: string): number {
  if (/^(\d{1,9}(\.\d*)?|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a price from 0 to 999,999,999, such as 0.01.');
}

function addCommand(program: Command, name: 'backtest' | 'bid', description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('<CASE>', 'a case file')
    .requiredOption('--spot <FILE>', 'daily spot prices')
    .requiredOption('--futures <FILE>', 'futures settlements by trade date')
    .addOption(yearOption('--from', 'the first year in which the contract starts'))
    .addOption(yearOption('--to', 'the last such year'))
    .addOption(
      wholeNumberOption(
        '--fit-years',
        "refit on the N years before each valuation date, in place of the case's model",
        1,
        fitYears,
      ),
    )
    .option('--spread <PRICE>', "the bid-ask spread, in place of the case's", readSpread)
    .action(async (file: string, flags: BacktestFlags) => {
      const { withEngine } = await import('../engine');
      await withEngine(flags.threads, async (run) =>
        (await import('../backtest/run'))[`${name}File`](file, flags, run),
      );
    });
  for (const option of SIMULATION_OPTIONS) if (option.long !== '--json') command.addOption(option);
  return withImportOptions(withFuturesOptions(command));
}

export function addBacktestCommands(program: Command): void {
  addCommand(program, 'backtest', 'replay a storage or swing contract through past years');
  addCommand(program, 'bid', 'work out what to bid for a storage or swing contract').option(
    '--volatilities <FILE>',
    'option volatilities by month, for one more row',
  );
}
