import { inputError, figure, ProblemError } from '../../case/problem';
import { parseDay } from '../dates';
import { PERIOD_EXAMPLES } from '../periods';
import { instrumentsNamed } from './cells/instruments';
import { preferring } from './cells/headings';
import { isRelative } from './cells/relative';
import { type Classifier, cellClassifier } from './cells/times';
import { decodeText } from './files/decode';
import { readDelimited } from './files/delimited';
import { checkFileSize } from './files/sizes';
import { isMarkupWorkbook, isWorkbook, readWorkbook } from './files/workbook';
import { findTable } from './layout/find-table';
import { type Table, countKinds } from './layout/table';
import { quoted, placeOf, type Reading } from './reading';
import type { Sheet, Purpose, ImportRequest } from './types';

/** A file's bytes, or pasted text. */
export type Source = Uint8Array | string;

interface Found {
  sheet: Sheet;
  table: Table;
  /** Whether it names contracts for later delivery, in a column or in its headings. */
  forward: boolean;
}

/** A source that has been parsed, once for however many readings. */
export interface ParsedFile {
  sheets: Sheet[];
  cells: number;
  kindOf: Classifier;
  tables: Found[];
}

export function sourceOf({ source }: ImportRequest): Source {
  if ('text' in source) return source.text;
  const binary = atob(source.base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

const UNREAD_FORMATS: [name: string, opening: RegExp][] = [
  ['JSON', /^(?:\{\s*["}]|\[\s*["{[\]])/],
  ['a web page with no table', /^<(?:!doctype html|html)\b/i],
  // Some vendors write their headings as `<DATE>,<CLOSE>`.
  ['XML', /^<(?:\?xml|[\w:]+(?:\s[^>]*)?>\s*<[^]*<\/)/i],
];

export function readSheets(source: Source): Sheet[] {
  checkFileSize(source.length);
  if (typeof source !== 'string' && isWorkbook(source)) return readWorkbook(source);
  const text =
    typeof source === 'string' ? source : decodeText(source, 'It is not a workbook either: save it as .csv or .xlsx.');
  if (text.trim() === '') throw inputError('There is nothing to read: the file is empty.');
  if (isMarkupWorkbook(text)) return readWorkbook(text);
  const unread = UNREAD_FORMATS.find(([, opening]) => opening.test(text.slice(0, 1000).trimStart()))?.[0];
  if (unread)
    throw inputError(`The file is ${unread}, which Cavern does not read. Download or save it as .csv or .xlsx.`);
  return [readDelimited(text)];
}

function isForward(table: Table, kindOf: Classifier): boolean {
  const counts = countKinds(table.rows, kindOf);
  const headings = [...instrumentsNamed(table.names).values()];
  return (
    counts.some(({ label, relative, other }) => label + relative > other) ||
    headings.some(({ delivery }) => !isRelative(delivery) || delivery.kind !== 'spot')
  );
}

export function parseFile(source: Source): ParsedFile {
  const sheets = readSheets(source);
  const kindOf = cellClassifier();
  const tables = sheets.flatMap((sheet) => {
    const table = findTable(sheet, kindOf);
    return table ? [{ sheet, table, forward: isForward(table, kindOf) }] : [];
  });
  const cells = sheets.reduce((sum, { rows }) => rows.reduce((count, row) => count + row.length, sum), 0);
  return { sheets, cells, kindOf, tables };
}

function uncalculated({ name, uncalculated: count = 0 }: Sheet): string {
  return (
    `The sheet ${quoted(name)} has ${figure(count)} ${count === 1 ? 'formula that was' : 'formulas that were'} never calculated, so those cells are empty. ` +
    'Open the workbook in Excel and save it again.'
  );
}

/** Adds to a refusal what is then its likely cause. */
export function explained(error: unknown, { sheets }: ParsedFile): unknown {
  const sheet = sheets.find((candidate) => candidate.uncalculated);
  return sheet && error instanceof ProblemError
    ? new ProblemError({ ...error.problem, message: `${uncalculated(sheet)} ${error.message}` })
    : error;
}

function noTable(where: string, sheet: Sheet | undefined, kindOf: Classifier): Error {
  const rows = sheet?.rows.slice(0, 2000) ?? [];
  const dated = rows.some((cells) => cells.some((cell) => ['date', 'label', 'relative'].includes(kindOf(cell))));
  const lines = rows.map((cells) => cells.join(sheet?.delimiter ?? ' ').trim()).filter(Boolean);
  const example = lines.length > 0 ? ` A typical row is ${quoted(lines[Math.floor(lines.length / 2)])}.` : '';
  return inputError(
    dated
      ? `${where} has dates or delivery periods, but no prices beside them.${example}`
      : `${where} has no rows of prices with a date or a delivery period, such as ${PERIOD_EXAMPLES}.${example}`,
  );
}

/** The sheets that look like what is wanted. */
export function likelyTables(file: ParsedFile, purpose: Purpose): Found[] {
  // A cover sheet often has a row or two with a date and a number.
  const substantial = preferring(file.tables, ({ table }) => table.size >= 2);
  const largest = Math.max(...substantial.map(({ table }) => table.size));
  const real = substantial.filter(
    ({ table, forward }) => table.size > 3 || largest < 50 || (forward && purpose === 'quotes'),
  );
  return preferring(real, ({ forward }) => forward === (purpose === 'quotes'));
}

/** The table to import: the only likely one in the source, or the one on the chosen sheet. */
export function openTable(file: ParsedFile, purpose: Purpose, reading: Reading): { table: Table; sheetName: string } {
  const { sheets, kindOf } = file;
  if (file.tables.length === 0) throw noTable('The file', sheets[0], kindOf);
  const names = sheets.map(({ name }) => name);
  const wanted = reading.options.sheet;
  if (wanted !== undefined && sheets[0].delimiter !== undefined) {
    throw inputError(`There is no sheet named ${quoted(wanted)}: the file is text, not a workbook.`);
  }
  const likely = likelyTables(file, purpose).map(({ sheet }) => sheet.name);
  const only = likely.length === 1 ? likely[0] : undefined;
  likely.sort((a, b) => (parseDay(b) ?? 0) - (parseDay(a) ?? 0));
  const offered = only === undefined ? likely : file.tables.map(({ sheet }) => sheet.name);
  const name = reading.settle({
    option: 'sheet',
    subject: 'Sheet',
    prompt: 'Several sheets hold prices. Which one should be read?',
    choices: offered.map((value) => ({ value, label: value })),
    answer: wanted === undefined ? only : names[placeOf(wanted, names, 'sheet')],
  });
  const found = file.tables.find(({ sheet }) => sheet.name === name);
  if (!found) throw noTable(`The sheet ${quoted(name)}`, sheets[names.indexOf(name)], kindOf);
  if (sheets.length > 1 && wanted === undefined) reading.notes.push(`The prices are on the sheet ${quoted(name)}.`);
  if (found.table.turned) reading.notes.push('The table runs across the page, so its columns are counted as rows.');
  if (found.sheet.uncalculated) reading.warnings.push(uncalculated(found.sheet));
  return { table: found.table, sheetName: name };
}
