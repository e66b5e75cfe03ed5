import { figure, inputError, toProblem } from '../../core/case/problem';
import { LIKELIEST_CHOICES, openQuestionOf } from '../../core/market/import/answers';
import { TRADE_DATE } from '../../core/market/import/curves/trade-date';
import { quoted } from '../../core/market/import/reading';
import type { Imported, ImportOptions, Question } from '../../core/market/import/types';

const LISTED_REASONS = 40;
const LISTED_SKIPS = 3;

type FileFlags = Pick<ImportOptions, 'sheet' | 'dateColumn' | 'column' | 'dateOrder' | 'decimal'> & {
  filter?: string[];
};

/** The same for a second file, of futures: `futuresSheet` and so on. */
type FuturesFlags = { [Key in keyof FileFlags as `futures${Capitalize<Key>}`]: FileFlags[Key] };

export interface ImportFlags extends FileFlags, FuturesFlags, Pick<ImportOptions, 'tradeDate' | 'roll' | 'spotDated'> {
  json?: boolean;
}

export function optionsOf({ sheet, dateColumn, column, filter, dateOrder, decimal }: ImportFlags): ImportOptions {
  return { sheet, dateColumn, column, filters: filter, dateOrder, decimal };
}

/** How the user would give an answer: as a flag, or as a key of a case. */
export type Wording = (key: string, value: string) => string;

export const asFlag: Wording = (key, value) =>
  `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)} ${/^[\w=.-]+$/.test(value) ? value : JSON.stringify(value)}`;

export function unanswered(
  { option, prompt, choices }: Omit<Question, 'option'> & { option: string },
  wording: Wording,
): Error {
  const key = option === 'filters' ? 'filter' : option;
  const lines = choices
    .slice(0, LIKELIEST_CHOICES)
    .map(({ value, hint }) => `  ${wording(key, value)}${hint ? `  (${hint})` : ''}`);
  if (choices.length > LIKELIEST_CHOICES)
    lines.push(`  or, in the same way, one of ${figure(choices.length - LIKELIEST_CHOICES)} more`);
  return inputError(`${prompt} Add one of:\n${lines.join('\n')}`);
}

/** Tells how to give the trade date to a reading that is refused for want of one. */
export function sayingHowToDate<Result>(read: () => Result, { tradeDate }: ImportOptions, wording: Wording): Result {
  try {
    return read();
  } catch (error) {
    const { field, message } = toProblem(error);
    throw field === TRADE_DATE && !tradeDate
      ? inputError(`${message} Give it as ${wording('tradeDate', 'YYYY-MM-DD')}.`)
      : error;
  }
}

/** The import's notes and skipped rows, in words. Throws if it left a question open. */
export function accountOf(imported: Imported<unknown>, wording: Wording): string[] {
  const { notes, skipped, skippedCount } = imported;
  const open = openQuestionOf(imported);
  if (open) throw unanswered(open, wording);
  // A row that could not be understood matters more than many that have no price, so each reason gets a line.
  const reasons = [...new Set(skipped.map(({ reason }) => reason))];
  const lines = reasons.slice(0, LISTED_REASONS).map((reason) => {
    const rows = skipped.filter((row) => row.reason === reason);
    const shown = rows.slice(0, LISTED_SKIPS).map(({ line, text }) => `${line} (${quoted(text)})`);
    const more = rows.length > LISTED_SKIPS ? ` and ${figure(rows.length - LISTED_SKIPS)} more` : '';
    return `Skipped ${rows.length === 1 ? 'row' : 'rows'} ${shown.join(', ')}${more}: ${reason}`;
  });
  const incomplete = reasons.length > LISTED_REASONS || skippedCount > skipped.length;
  return [...notes, ...lines, ...(incomplete ? [`In all, ${figure(skippedCount)} rows were skipped.`] : [])];
}
