import { accessSync, constants, existsSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseWith } from '../../core/case/parse';
import { inputError, type ProblemError } from '../../core/case/problem';
import { isoDaySchema } from '../../core/case/schema';
import { EXIT } from '../exit';
import { printRemarks, readable } from '../print';
import { TICKET, withWorkspace, type WorkspaceFlags } from '../workspace';
import { describeClose } from './describe-close';

export interface CloseFlags extends WorkspaceFlags {
  date?: string;
  export?: string;
}

/** Prices older than this many business days are a history that is being replayed, not a morning's file that is late. */
const REPLAY_DAYS = 30;

function exportError(file: string, cause: string): ProblemError {
  return inputError(`--export is ${JSON.stringify(file)}, but ${cause}.`, '--export');
}

/** Before the close, so that a workbook which cannot be written leaves the workspace as it was. */
function checkExport(file: string): void {
  if (!/\.xlsx$/i.test(file)) throw exportError(file, 'the name must end in .xlsx');
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) throw exportError(file, 'that is a folder');
  const folder = dirname(resolve(file));
  if (!existsSync(folder)) throw exportError(file, `the folder ${folder} does not exist`);
  try {
    accessSync(folder, constants.W_OK);
  } catch {
    throw exportError(file, `you may not write to the folder ${folder}`);
  }
}

/** Whoever reads the file meanwhile sees the old workbook or the new, never a part. */
function writeExport(file: string, base64: string): void {
  const partial = `${file}.${process.pid}.partial`;
  try {
    writeFileSync(partial, Buffer.from(base64, 'base64'));
    renameSync(partial, file);
  } catch (error) {
    rmSync(partial, { force: true });
    const code = error instanceof Error && 'code' in error ? ` (${error.code})` : '';
    throw exportError(
      file,
      `the file cannot be written${code}. The close is stored. If Excel has the file open, close it and run this again`,
    );
  }
}

export async function closeAndPrint(flags: CloseFlags): Promise<void> {
  const date = parseWith(isoDaySchema.optional(), flags.date, ['--date']);
  if (flags.export !== undefined) checkExport(flags.export);
  await withWorkspace(flags, async (ask) => {
    const report = await ask('book.close', { ...TICKET, date, allOrNone: true });
    const atFault = report.leftOut.some(({ tooEarly }) => !tooEarly);
    if (!report.tradeDate) {
      const causes =
        report.warnings.length > 0 ? report.warnings : ['The workspace holds no contract. Add one with cavern hold.'];
      throw inputError(['Nothing was closed.', ...causes].join('\n'));
    }
    const old = date ? [] : (await ask('book.status', {})).oldPrices;
    const late = (isLate: boolean): string[] =>
      old.filter(({ businessDays }) => businessDays <= REPLAY_DAYS === isLate).map(({ message }) => message);
    const unstored = atFault
      ? ['Nothing was stored or exported, since a contract is left out. Put that right, and close again.']
      : [];
    const whole = {
      ...report,
      warnings: [...unstored, ...late(true), ...report.warnings],
      notes: [...late(false), ...report.notes],
    };
    if (atFault) process.exitCode = EXIT.badInput;
    else if (flags.export !== undefined)
      writeExport(flags.export, (await ask('book.export', { ...TICKET, date })).base64);
    // A plain minus sign can be searched for in a log, and pasted into a spreadsheet.
    console.log(flags.json ? JSON.stringify(whole) : readable(describeClose(whole).join('\n\n')).replaceAll('−', '-'));
    if (flags.json) printRemarks('Warning', whole.warnings);
  });
}
