import { figure, inputError } from '../../core/case/problem';
import { quoted } from '../../core/market/import/reading';
import type { Imported, ImportOptions, Question } from '../../core/market/import/types';

const LISTED_CHOICES = 40;
const LISTED_SKIPS = 3;

export interface ImportFlags extends Omit<ImportOptions, 'filters'> {
  filter?: string[];
  json?: boolean;
}

export function optionsOf({ sheet, dateColumn, column, filter, dateOrder, decimal }: ImportFlags): ImportOptions {
  return { sheet, dateColumn, column, filters: filter, dateOrder, decimal };
}

/** How the user would give an answer: as a flag, or as a key of a case. */
type Wording = (key: string, value: string) => string;

export const asFlag: Wording = (key, value) =>
  `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)} ${/^[\w=.-]+$/.test(value) ? value : JSON.stringify(value)}`;

function unanswered({ option, prompt, choices }: Question, wording: Wording): Error {
  const key = option === 'filters' ? 'filter' : option;
  const lines = choices
    .slice(0, LISTED_CHOICES)
    .map(({ value, hint }) => `  ${wording(key, value)}${hint ? `  (${hint})` : ''}`);
  if (choices.length > LISTED_CHOICES) {
    lines.push(
      `  or, in the same way: ${choices
        .slice(LISTED_CHOICES)
        .map(({ label }) => label)
        .join(', ')}`,
    );
  }
  return inputError(`${prompt} Add one of:\n${lines.join('\n')}`);
}

/** The import's notes and skipped rows as warnings. Throws if it left a question open. */
export function accountOf({ questions, notes, skipped, skippedCount }: Imported<unknown>, wording: Wording): string[] {
  const open = questions.find(({ answer }) => answer === undefined);
  if (open) throw unanswered(open, wording);
  // A row that could not be understood matters more than many that have no price, so each reason gets a line.
  const reasons = [...new Set(skipped.map(({ reason }) => reason))];
  const lines = reasons.slice(0, LISTED_CHOICES).map((reason) => {
    const rows = skipped.filter((row) => row.reason === reason);
    const shown = rows.slice(0, LISTED_SKIPS).map(({ line, text }) => `${line} (${quoted(text)})`);
    const more = rows.length > LISTED_SKIPS ? ` and ${figure(rows.length - LISTED_SKIPS)} more` : '';
    return `Skipped ${rows.length === 1 ? 'row' : 'rows'} ${shown.join(', ')}${more}: ${reason}`;
  });
  const incomplete = reasons.length > LISTED_CHOICES || skippedCount > skipped.length;
  return [...notes, ...lines, ...(incomplete ? [`In all, ${figure(skippedCount)} rows were skipped.`] : [])];
}
