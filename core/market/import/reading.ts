import { inputError } from '../../case/problem';
import { plainText } from '../dates';
import type { Cell, Imported, ImportOptions, Question, SkippedRow } from './types';

const LISTED_SKIPS = 2000;
const LISTED_CHOICES = 12;

export interface Row {
  line: number;
  cells: Cell[];
}

/** Stops a reading at a question that only the user can answer. */
class OpenQuestion extends Error {}

export function shortened(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

export function quoted(cell: Cell): string {
  return JSON.stringify(shortened(String(cell), 80));
}

export function listed(names: string[]): string {
  const more = names.length > LISTED_CHOICES ? ` and ${names.length - LISTED_CHOICES} more` : '';
  return names.slice(0, LISTED_CHOICES).map(quoted).join(', ') + more;
}

/** Where `wanted` stands among `names`, in any letter case, with or without a unit in brackets. `kind` is such as `column`. */
export function placeOf(wanted: string, names: string[], kind: string): number {
  const sought = plainText(wanted);
  const withoutUnit = names.map((name) => plainText(name).replace(/ ?[([][^([]*[)\]]$/, ''));
  const place = [
    names.indexOf(wanted),
    names.findIndex((name) => plainText(name) === sought),
    withoutUnit.indexOf(sought) === withoutUnit.lastIndexOf(sought) ? withoutUnit.indexOf(sought) : -1,
  ].find((at) => at >= 0);
  if (place === undefined)
    throw inputError(`There is no ${kind} named ${quoted(wanted)}. The ${kind}s are ${listed(names)}.`);
  return place;
}

/** The account that one import keeps of what it inferred, skipped and asked. */
export class Reading {
  private readonly skipped: SkippedRow[] = [];
  private readonly questions: Question[] = [];
  readonly notes: string[] = [];

  constructor(readonly options: ImportOptions) {}

  skip({ line, cells }: Row, reason: string): void {
    this.skipped.push({ line, text: shortened(cells.filter((cell) => cell !== '').join(' | '), 120), reason });
  }

  /** Gives the question's answer, or ends the reading if it has none. */
  settle(question: Question): string {
    if (question.choices.length > 1 || question.answer === undefined) this.questions.push(question);
    if (question.answer === undefined) throw new OpenQuestion();
    return question.answer;
  }

  /** Runs `read` and returns its rows with the account. */
  collect<Result>(read: () => Result[]): Imported<Result> {
    let rows: Result[] = [];
    try {
      rows = read();
      if (rows.length === 0) this.fail();
    } catch (error) {
      if (!(error instanceof OpenQuestion)) throw error;
    }
    const skipped = rows.length > 0 ? this.skipped.sort((a, b) => a.line - b.line) : [];
    const { questions, notes } = this;
    return {
      rows,
      skipped: skipped.slice(0, LISTED_SKIPS),
      skippedCount: skipped.length,
      questions,
      notes,
      warnings: [],
    };
  }

  /** Ends a reading in which every row was skipped. */
  fail(): never {
    const last = this.skipped.at(-1);
    throw inputError(`No row could be read.${last ? ` Row ${last.line}, for one: ${last.reason}` : ''}`);
  }
}
