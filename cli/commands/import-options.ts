import { Option, type Command } from 'commander';
import { ROLL_RULES } from '../../core/case/schema/market';
import { DATE_ORDERS } from '../../core/market/dates';

function withFileOptions(command: Command, prefix = '', where = ''): Command {
  return command
    .option(`--${prefix}column <NAME>`, `the column of prices${where}`)
    .option(
      `--${prefix}filter <COLUMN=VALUE>`,
      `read only these rows${where}; may be repeated`,
      (filter: string, others: string[] = []) => [...others, filter],
    )
    .option(`--${prefix}date-column <NAME>`, `the column of dates or delivery periods${where}`)
    .option(`--${prefix}sheet <NAME>`, `the workbook's sheet${where}`)
    .addOption(new Option(`--${prefix}date-order <ORDER>`, `day, month or year first${where}`).choices(DATE_ORDERS))
    .addOption(new Option(`--${prefix}decimal <MARK>`, `the decimal mark${where}`).choices(['point', 'comma']));
}

export function withImportOptions(command: Command): Command {
  return withFileOptions(command).option('--json', 'print one line of JSON');
}

function rollOption(): Option {
  return new Option('--roll <RULE>', 'when rolling columns move on a month; inferred unless given').choices(ROLL_RULES);
}

/** For a file of quotes. */
export function withCurveOptions(command: Command): Command {
  return withFileOptions(command)
    .addOption(
      new Option('--shape <SHAPE>', 'flat within each quote (the default), or smooth').choices(['step', 'smooth']),
    )
    .option('--trade-date <DAY>', "the day of the quotes, like 2027-03-15; the file's own unless given")
    .addOption(rollOption());
}

export function spotDatedOption(
  description = 'whether the dates of spot prices are trade dates or gas days; inferred unless given',
): Option {
  return new Option('--spot-dated <HOW>', description).choices(['trade', 'delivery']);
}

/** For a command that reads a futures history beside spot prices. The plain import options are the spot file's. */
export function withFuturesOptions(command: Command): Command {
  return withFileOptions(
    command.addOption(rollOption()).addOption(spotDatedOption()),
    'futures-',
    ', in the futures file',
  );
}
