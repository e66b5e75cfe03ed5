import { inputError, type ProblemError } from '../../case/problem';
import { plainText } from '../dates';
import type { Cell, Facts, Imported, ImportOptions, Question, SkippedRow } from './types';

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

/** Remembers each answer, since a large file repeats its cells. */
export function remembering<Key, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    const remembered = known.get(key);
    if (remembered !== undefined || known.has(key)) return remembered as Value;
    const value = work(key);
    known.set(key, value);
    return value;
  };
}

export function groupedBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** The account that one import keeps of what it inferred, skipped and asked. */
export class Reading {
  private readonly skipped: { row: Row; reason: string }[] = [];
  private readonly questions: Question[] = [];
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  facts: Facts = {};
  /** Set for a curve that could as well be spot prices. */
  mayBeSpot = false;

  constructor(readonly options: ImportOptions) {}

  skip(row: Row, reason: string): void {
    // One line of a wide table is many rows of the long one.
    const last = this.skipped.at(-1);
    if (last?.row.line !== row.line || last.reason !== reason) this.skipped.push({ row, reason });
  }

  /** Forgets what a reading that came to nothing had found. */
  startAgain(): void {
    for (const list of [this.skipped, this.questions, this.notes, this.warnings]) list.length = 0;
    this.facts = {};
  }

  /** Gives the question's answer, or ends the reading if it has none. */
  settle(question: Question): string {
    const { option, answer } = question;
    const known = option !== 'filters' && this.questions.some((earlier) => earlier.option === option);
    if (answer === undefined || (question.choices.length > 1 && !known)) this.questions.push(question);
    if (answer === undefined) throw new OpenQuestion();
    return answer;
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
    const all = rows.length > 0 ? this.skipped.sort((a, b) => a.row.line - b.row.line) : [];
    const skipped = all.slice(0, LISTED_SKIPS).map(({ row: { line, cells }, reason }): SkippedRow => {
      return { line, text: shortened(cells.filter((cell) => cell !== '').join(' | '), 120), reason };
    });
    const [notes, warnings] = [this.notes, this.warnings].map((remarks) => [...new Set(remarks)]);
    return { rows, skipped, skippedCount: all.length, questions: this.questions, notes, warnings, ...this.facts };
  }

  /** Ends a reading in which every row was skipped. */
  fail(): never {
    const last = this.skipped.at(-1);
    throw inputError(`No row could be read.${last ? ` For example, row ${last.row.line}: ${last.reason}` : ''}`);
  }
}

/** The `field` of the refusal, by which a caller knows to read the file as spot prices. */
export const A_HISTORY = 'history';

export function historyError(cause: string): ProblemError {
  return inputError(`This is a price history, and not a forward curve: ${cause}.`, A_HISTORY);
}
