import { Option, type Command } from 'commander';
import { ROLL_RULES } from '../../core/case/schema/market';
import { DATE_ORDERS } from '../../core/market/dates';

export function withImportOptions(command: Command): Command {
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

export function rollOption(): Option {
  return new Option('--roll <RULE>', 'when rolling columns move on a month; inferred unless given').choices(ROLL_RULES);
}

/** For a command that reads a futures history beside spot prices. The plain import options are the spot file's. */
export function withFuturesOptions(command: Command): Command {
  return command.addOption(rollOption());
}
