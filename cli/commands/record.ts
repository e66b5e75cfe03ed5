import { Option, type Command } from 'commander';
import { DATE_ORDERS } from '../../core/market/dates';
import { workspaceCommand } from '../flags';
import type { AdviceFlags, RecordFlags } from '../record/run';

const repeated = (value: string, others: string[] = []): string[] => [...others, value];
const choice = (flag: string, description: string, values: readonly string[]): Option =>
  new Option(flag, description).choices(values);

function fileCommand(parent: Command, list: 'flows' | 'deals', description: string): Command {
  return workspaceCommand(parent, list, description)
    .argument('<FILE>', 'a CSV file or a workbook')
    .requiredOption('--contract <NAME>', 'the held contract whose ledger gets them')
    .option('--preview', 'show how the file is understood, and record nothing')
    .option('--confirm-prices', 'record prices even if they are far from the market')
    .option('--role <COLUMN=ROLE>', 'what a column is for; may be repeated', repeated)
    .option('--meaning <WORD=MEANING>', 'what a side, status or product means; may be repeated', repeated)
    .option('--filter <COLUMN=VALUE>', 'read only these rows; may be repeated', repeated)
    .option('--unit <UNIT>', 'of volumes for which the file gives none, such as MWh, kWh, MW or lots')
    .addOption(
      choice('--sign <SIGN>', 'of volumes with no side; as written, positive is bought or injected', [
        'as-written',
        'reversed',
      ]),
    )
    .option('--sheet <NAME>', "the workbook's sheet")
    .addOption(choice('--date-order <ORDER>', 'day, month or year first', DATE_ORDERS))
    .addOption(choice('--decimal <MARK>', 'the decimal mark', ['point', 'comma']))
    .action(async (file: string, _own, command: Command) => {
      if (await (await import('../host/newer-node')).ranUnderNewerNode()) return;
      await (await import('../record/run')).recordFile(list, file, command.optsWithGlobals<RecordFlags>());
    });
}

export function addRecordCommand(program: Command): void {
  const record = program.command('record').description("add flows, deals or the day's advice to the ledgers");
  workspaceCommand(record, 'advice', "record a trade date's nominations and trades, at the prices offered")
    .option('--date <DAY>', "the trade date; each hub's latest unless given")
    .addOption(
      choice('--hedge <KIND>', 'offset the deltas, as is usual, or lock in the intrinsic value', [
        'delta',
        'intrinsic',
      ]),
    )
    .action(async (_own, command: Command) => {
      if (await (await import('../host/newer-node')).ranUnderNewerNode()) return;
      await (await import('../record/run')).recordAdvice(command.optsWithGlobals<AdviceFlags>());
    });
  fileCommand(record, 'flows', "import a file of a contract's flows")
    .addOption(choice('--dates <KIND>', 'what the dates of hourly rows are', ['gas-days', 'calendar']))
    .addOption(choice('--repeated-days <RULE>', 'add up the rows of one day, or take the last', ['add', 'last']));
  fileCommand(record, 'deals', "import a file of a contract's hedges")
    .addOption(choice('--settlement <KIND>', 'physical, day by day, or in cash at the final price', ['daily', 'final']))
    .addOption(
      choice('--known-deals <RULE>', 'for a deal that the blotter has on other terms', ['keep', 'correct', 'add']),
    );
}
