import { Option, type Command } from 'commander';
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
