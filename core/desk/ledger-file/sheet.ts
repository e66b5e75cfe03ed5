/** A ledger file's table with its roles, and the account of its reading. */
import type { Day } from '../../case/days';
import { inputError } from '../../case/problem';
import { plainText, type DateOrder } from '../../market/dates';
import { isMissing, parseNumber } from '../../market/import/cells/numbers';
import { cellDates } from '../../market/import/cells/times';
import { dateOrderOf, decimalMarkOf } from '../../market/import/columns/conventions';
import { cellAt, type Table } from '../../market/import/layout/table';
import { quoted, Reading, type Row } from '../../market/import/reading';
import type { Cell, DecimalMark, Question } from '../../market/import/types';
import { splitAmount, splitPair, type Column } from './roles';
import type { ColumnRole, LayoutAnswers, LedgerOptions, LedgerQuestion, LedgerTarget } from './types';

export class LedgerReading extends Reading {
  /** What the user answered for earlier files of this layout. */
  remembered: LayoutAnswers = {};
  /** A country's custom may settle a price's decimal mark, but `8.000` is too likely to be a volume of 8,000. */
  distrustsCustom = false;

  constructor(readonly answers: LedgerOptions) {
    super(answers);
  }

  override settle(question: Question): string {
    if (question.option !== 'decimal' && question.option !== 'dateOrder') return super.settle(question);
    const { option } = question;
    const custom = option === 'decimal' && this.distrustsCustom ? undefined : question.answer;
    const answer = this.answers[option] ?? this.remembered[option] ?? custom;
    return super.settle({ ...question, prompt: question.prompt.replace('The prices', 'The numbers'), answer });
  }

  /** Gives the question's answer, or ends the reading if it has none. */
  ask(question: LedgerQuestion): string {
    return super.settle(question as Question);
  }

  /** What a word in a column means, by the user's answer. `meanings` are the possible answers, with their labels. */
  meaningOf<Meaning extends string>(word: string, column: Column, meanings: Record<Meaning, string>): Meaning {
    const given = [...(this.remembered.meanings ?? []), ...(this.answers.meanings ?? [])].map(splitPair);
    const found = given.filter(
      ([name, meaning]) => plainText(name) === plainText(word) && Object.hasOwn(meanings, meaning),
    );
    const answer = this.ask({
      option: 'meanings',
      subject: `${column.name}: ${word}`,
      prompt: `What does ${quoted(word)} mean in the column ${quoted(column.name)}?`,
      choices: Object.entries<string>(meanings).map(([meaning, label]) => ({ value: `${word}=${meaning}`, label })),
      answer: found.map(([, meaning]) => `${word}=${meaning}`).at(-1),
    });
    return splitPair(answer)[1] as Meaning;
  }
}

export class LedgerSheet {
  private order: DateOrder = 'dmy';
  private mark: DecimalMark = 'point';
  /** Those still to be read. */
  rows: Row[];

  constructor(
    readonly table: Table,
    readonly columns: Column[],
    readonly target: LedgerTarget,
    readonly reading: LedgerReading,
  ) {
    this.rows = table.rows;
  }

  all(...roles: ColumnRole[]): Column[] {
    return this.columns.filter(({ role }) => role && roles.includes(role));
  }

  column(role: ColumnRole): Column | undefined {
    return this.columns.find((column) => column.role === role);
  }

  /** Empty if the cell says that it has no value, or there is no such column. */
  text(row: Row, column: Column | undefined): string {
    const cell = column ? cellAt(row, column.at) : '';
    return isMissing(cell) ? '' : String(cell);
  }

  /** A spreadsheet may have written the id 101 as 101.0. */
  dealId(row: Row): string {
    return this.text(row, this.column('id')).replace(/^(\d+)\.0$/, '$1');
  }

  /** Skips the rows for which there is a reason to. */
  skipRows(reasonOf: (row: Row) => string | undefined): void {
    this.rows = this.rows.filter((row) => {
      const reason = reasonOf(row);
      if (reason) this.reading.skip(row, reason);
      return !reason;
    });
  }

  /** One unreadable cell refuses the file, since a ledger must be whole. */
  refusal(row: Row, column: Column, cause: string): Error {
    const cell = cellAt(row, column.at);
    return inputError(`On line ${row.line}, ${column.name} is ${cell === '' ? 'empty' : quoted(cell)}${cause}.`);
  }

  /** Decides the order of dates and the decimal mark from all the rows that are left. */
  settleNotation(): void {
    const cellsOf = (...roles: ColumnRole[]): Cell[] =>
      this.all(...roles).flatMap(({ at }) => this.rows.map((row) => cellAt(row, at)));
    this.order = dateOrderOf(cellsOf('gas-day', 'trade-date', 'start', 'end', 'period'), this.reading);
    const written = (cells: Cell[]): string[] =>
      cells.flatMap((cell) => (typeof cell === 'string' ? splitAmount(cell).number : []));
    const volumes = written(cellsOf('volume', 'in', 'out'));
    this.reading.distrustsCustom = volumes.some(
      (text) => !/e/i.test(text) && parseNumber(text, 'point') !== parseNumber(text, 'comma'),
    );
    // The dates go beside the numbers, since dotted ones suggest a decimal comma.
    const [date = ''] = cellsOf('gas-day', 'trade-date');
    const rows = [...volumes, ...written(cellsOf('price', 'balance'))].map((text, line) => ({
      line,
      cells: [text, date],
    }));
    this.mark = decimalMarkOf({ ...this.table, rows }, 0, this.reading);
  }

  dayIn(cell: Cell): Day | undefined {
    return cellDates(cell)[this.order];
  }

  day(row: Row, column: Column): Day {
    const day = this.dayIn(cellAt(row, column.at));
    if (day === undefined) throw this.refusal(row, column, ', but a date is needed');
    return day;
  }

  /** Undefined for an empty cell. */
  number(row: Row, column: Column | undefined): number | undefined {
    if (!column || this.text(row, column) === '') return undefined;
    const cell = cellAt(row, column.at);
    const value = parseNumber(typeof cell === 'number' ? cell : splitAmount(cell).number, this.mark);
    if (value === undefined) throw this.refusal(row, column, ', but a number is needed');
    return value;
  }
}
