import { tidy } from '../../case/problem';

export type InputValue = number | string | undefined;

/** An input that stands alone. A day is its ISO text, with the unit `date`. */
export type Entry = [label: string, value: InputValue, unit?: string];

/** A list of inputs. Its first column tells the rows apart, and the others are inputs. */
export interface InputTable {
  title: string;
  columns: { label: string; unit?: string }[];
  rows: InputValue[][];
  /** What a cell is called when it is listed alone; its column and its row unless given. */
  cellLabel?(column: string, row: InputValue): string;
}

export interface Listed {
  entries: Entry[];
  tables?: InputTable[];
}

export function span({ firstDay, lastDay }: { firstDay: string; lastDay: string }): string {
  return firstDay === lastDay ? firstDay : `${firstDay} to ${lastDay}`;
}

/** A zero says no more than leaving the term out, so it is not listed and not a difference. */
export function unlessZero(value?: number): number | undefined {
  return value || undefined;
}

export function inPercent(share?: number): number | undefined {
  return share && tidy(100 * share);
}
