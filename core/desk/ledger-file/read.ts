/** Reads a file of flows or deals for one contract. The files, cells, dates and numbers are read as a price file's are. */
import type { Flow, Hedge } from '../../case/schema';
import { figure, inputError, ProblemError } from '../../case/problem';
import { plainText } from '../../market/dates';
import { groupedBy, quoted, shortened } from '../../market/import/reading';
import { readSheets, type Source } from '../../market/import/source';
import type { SkippedRow } from '../../market/import/types';
import { parsePeriod } from '../../market/periods';
import { readDeals } from './deals';
import { readFlows } from './flows';
import { columnsOf, holdsNumbers, namesOf, rivalsIn, type Column } from './roles';
import { chooseRows, NO_ENTRY } from './row-choice';
import { LedgerReading, LedgerSheet } from './sheet';
import { ledgerTable } from './table';
import {
  roleChoices,
  type ColumnRole,
  type LayoutAnswers,
  type LedgerFile,
  type LedgerOptions,
  type LedgerQuestion,
  type LedgerTarget,
} from './types';

/** A column of sides has no more different words than this. */
const MOST_SIDE_WORDS = 4;
const LISTED_LINES = 5;

function askRole({ reading, target }: LedgerSheet, column: Column, roles: ColumnRole[], doubt: string): void {
  reading.ask({
    option: 'roles',
    subject: column.name,
    prompt: `The column ${quoted(column.name)} (${column.values.slice(0, 3).map(quoted).join(', ')}) ${doubt}. What is it?`,
    choices: roleChoices(target.list)
      .filter(({ value }) => [...roles, 'unused'].includes(value))
      .map(({ value, label }) => ({ value: `${column.name}=${value}`, label })),
  });
}

/** Asks about each column that could change the figures if it were passed over. */
function checkRoles(sheet: LedgerSheet): void {
  const { columns, target, reading } = sheet;
  const has = (role: ColumnRole): boolean => sheet.column(role) !== undefined;
  const nameOf = (role?: ColumnRole): string =>
    roleChoices(target.list)
      .find(({ value }) => value === role)
      ?.label.toLowerCase() ?? '';
  const rivals = rivalsIn(columns);
  if (rivals.length > 0) {
    const prompt = `Several columns could be the ${nameOf(rivals[0].role)}. Which one should be read?`;
    const choices = rivals.map(({ name, role, values }) => ({
      value: `${name}=${role}`,
      label: name,
      hint: shortened(values[0] ?? ''),
    }));
    reading.ask({ option: 'roles', subject: 'Column', prompt, choices });
  }
  const unknown = columns.filter(({ role }) => role === undefined);
  const [numbers] = unknown.filter(holdsNumbers);
  const oneWay = has('in') !== has('out');
  if (numbers && (oneWay || !(has('volume') || has('in'))))
    askRole(sheet, numbers, ['volume', 'in', 'out', 'price'], 'may hold volumes');
  const priced = target.list === 'deals' || /^column|rate|index|spot/.test(numbers?.words ?? '');
  if (numbers && priced && !has('price')) askRole(sheet, numbers, ['price'], 'may hold prices');
  const volumes = sheet.column('volume');
  if (volumes && (has('in') || has('out')))
    askRole(
      sheet,
      volumes.chosen ? sheet.all('in', 'out')[0] : volumes,
      [has('in') ? 'out' : 'in'],
      'stands beside another column of volumes',
    );

  const needed: ColumnRole[] = target.list === 'flows' ? ['gas-day'] : ['trade-date', 'price'];
  if (target.list === 'deals' && !(has('start') && has('end'))) needed.push('period');
  if (!has('in') && !has('out')) needed.push('volume');
  const lacking = needed.find((role) => !has(role));
  if (lacking)
    throw inputError(
      `No column is known to hold the ${nameOf(lacking)}. Give one of these that role: ${namesOf(columns)}.`,
      'roles',
    );
}

/** Volumes that are all of one sign may have their direction in a column that was not understood. */
function checkSign(sheet: LedgerSheet): void {
  const volumes = sheet.column('volume');
  if (!volumes || sheet.column('side')) return;
  const signs = new Set(sheet.rows.map((row) => Math.sign(sheet.number(row, volumes) ?? 0)));
  if (signs.has(1) && signs.has(-1)) return;
  const mayBeSide = (column: Column): boolean =>
    column.role === undefined &&
    (holdsNumbers(column)
      ? column.values.every((value) => /^[-+]?[012]$/.test(value))
      : column.values.length <= MOST_SIDE_WORDS && !parsePeriod(column.values[0]));
  const doubtful = sheet.columns.find(
    (column) => mayBeSide(column) || (!column.role && /buyer|seller/.test(column.words)),
  );
  if (doubtful) askRole(sheet, doubtful, ['side'], 'is not understood, and may give the direction of each volume');
}

function skipRemarks(skipped: SkippedRow[]): string[] {
  return [...groupedBy(skipped, ({ reason }) => reason)].map(([reason, rows]) => {
    const lines = rows
      .slice(0, LISTED_LINES)
      .map(({ line }) => line)
      .join(', ');
    const more = rows.length > LISTED_LINES ? ` and ${figure(rows.length - LISTED_LINES)} more` : '';
    return `${rows.length === 1 ? `Line ${lines} is` : `Lines ${lines}${more} are`} left out. ${reason}`;
  });
}

/** `layouts` holds the answers that were given for earlier files, by their `layout`. Throws if there is no table to show. */
export function readLedgerFile(
  source: Source,
  target: LedgerTarget,
  options: LedgerOptions = {},
  layouts: Record<string, LayoutAnswers | undefined> = {},
): LedgerFile {
  const sheets = readSheets(source);
  const reading = new LedgerReading(options);
  const found: Pick<LedgerFile, 'layout' | 'columns' | 'cancelled'> = { layout: '', columns: [], cancelled: [] };
  try {
    const { rows, skipped, questions, notes, warnings } = reading.collect<Flow | Hedge>(() => {
      const table = ledgerTable(sheets, target.list, reading);
      found.layout = JSON.stringify([target.list, target.unit, ...table.names.map(plainText)]);
      reading.remembered = layouts[found.layout] ?? {};
      if (layouts[found.layout]) reading.notes.push('Your answers for an earlier file with these headings are used.');
      const columns = columnsOf(table, target.list, [...(reading.remembered.roles ?? []), ...(options.roles ?? [])]);
      found.columns = columns.map(({ name, role = 'unused', values }) => ({
        name,
        role,
        example: shortened(values[0] ?? ''),
      }));
      const sheet = new LedgerSheet(table, columns, target, reading);
      checkRoles(sheet);
      found.cancelled = chooseRows(sheet);
      sheet.settleNotation();
      checkSign(sheet);
      const unused = columns.filter(({ role = 'unused', values }) => role === 'unused' && values.length > 0);
      if (unused.length > 0) reading.notes.push(`Columns that are not used: ${namesOf(unused)}.`);
      return target.list === 'flows' ? readFlows(sheet) : readDeals(sheet);
    });
    const [frame, entries] = [true, false].map((is) =>
      skipRemarks(skipped.filter(({ reason }) => (reason === NO_ENTRY) === is)),
    );
    return {
      ...found,
      rows,
      questions: questions as LedgerQuestion[],
      notes: [...notes, ...frame],
      warnings: [...warnings, ...entries],
    };
  } catch (error) {
    if (!(error instanceof ProblemError) || found.columns.length === 0) throw error;
    // The answers so far stay on show, since one of them may be the cause.
    const { questions } = reading.collect(() => [undefined]);
    return {
      ...found,
      rows: [],
      questions: questions as LedgerQuestion[],
      notes: [],
      warnings: [],
      problem: error.message,
    };
  }
}
