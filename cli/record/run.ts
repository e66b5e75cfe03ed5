import { parseWith } from '../../core/case/parse';
import { inputError } from '../../core/case/problem';
import { isoDaySchema } from '../../core/case/schema';
import type { LedgerList, LedgerOptions, LedgerQuestion } from '../../core/desk/ledger-file/types';
import type { HedgeKind } from '../../core/desk/trades';
import { aboutFile, readBytes } from '../files';
import { asFlag, unanswered } from '../market/import';
import { printResult } from '../print';
import { documentNamed, TICKET, withWorkspace, type WorkspaceFlags } from '../workspace';
import { describeColumns, describeRecorded } from './describe';

export interface RecordFlags extends WorkspaceFlags, Omit<LedgerOptions, 'roles' | 'meanings' | 'filters'> {
  contract: string;
  preview?: boolean;
  confirmPrices?: boolean;
  role?: string[];
  meaning?: string[];
  filter?: string[];
}

export interface AdviceFlags extends WorkspaceFlags {
  date?: string;
  hedge?: HedgeKind;
}

function optionsOf(flags: RecordFlags): LedgerOptions {
  const { sheet, dateOrder, decimal, unit, sign, dates, repeatedDays, settlement, knownDeals } = flags;
  const lists = { roles: flags.role, meanings: flags.meaning, filters: flags.filter };
  return { ...lists, sheet, dateOrder, decimal, unit, sign, dates, repeatedDays, settlement, knownDeals };
}

/** A flag that may be repeated is named in the singular. */
function withFlags(question: LedgerQuestion): Error {
  const choices = question.choices.map(({ value, label, hint }) => ({ value, label, hint: hint ?? label }));
  return unanswered({ ...question, choices }, (key, value) => asFlag(key.replace(/^(role|meaning)s$/, '$1'), value));
}

export function recordFile(list: LedgerList, file: string, flags: RecordFlags): Promise<void> {
  return withWorkspace(flags, async (ask) => {
    const { id: contractId } = await documentNamed(ask, 'contract', flags.contract);
    const { preview, confirmPrices: confirmed } = flags;
    await aboutFile(file, async () => {
      const source = { base64: Buffer.from(readBytes(file)).toString('base64') };
      const request = { ...TICKET, contractId, list, source, options: optionsOf(flags), preview, confirmed };
      const { columns, questions, notes, warnings, problem, recorded } = await ask('ledger.import', request);
      const open = questions.find(({ answer }) => answer === undefined);
      if (open) throw withFlags(open);
      if (!recorded) {
        const roles = `The columns were read as follows. To change one, add --role COLUMN=ROLE.\n${describeColumns(columns)}`;
        throw inputError(`${problem}\n${roles}`);
      }
      if (recorded.questions.length > 0 && !preview) {
        const remedy = 'Nothing was recorded. Correct the file or, if the prices are right, add:\n  --confirm-prices';
        throw inputError([...recorded.questions, remedy].join('\n'));
      }
      const { flows, deals } = recorded;
      printResult({ flows, deals, columns, notes, warnings: [...recorded.questions, ...warnings] }, flags.json, () =>
        preview
          ? [describeColumns(columns), ...describeRecorded(recorded, 'Would record')]
          : describeRecorded(recorded, 'Recorded'),
      );
    });
  });
}

export function recordAdvice({ date, hedge, ...flags }: AdviceFlags): Promise<void> {
  if (date !== undefined) parseWith(isoDaySchema, date, ['--date']);
  return withWorkspace(flags, async (ask) => {
    const { flows, deals } = await ask('book.recordAdvice', { ...TICKET, date, hedge });
    printResult({ flows, deals, warnings: [] }, flags.json, (recorded) => describeRecorded(recorded, 'Recorded'));
  });
}
