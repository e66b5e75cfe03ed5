import { inputError } from '../../case/problem';
import { PERIOD_EXAMPLES } from '../periods';
import { decodeText } from './decode';
import { readDelimited } from './delimited';
import { placeOf, quoted, type Reading } from './reading';
import { checkFileSize } from './sizes';
import { findTable, type Table } from './table';
import type { Classifier } from './times';
import type { ImportRequest, Purpose, Sheet } from './types';
import { isMarkupWorkbook, isWorkbook, readWorkbook } from './workbook';

/** A file's bytes, or pasted text. */
export type Source = Uint8Array | string;

export function sourceOf({ source }: ImportRequest): Source {
  if ('text' in source) return source.text;
  const binary = atob(source.base64);
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

function readSheets(source: Source): Sheet[] {
  checkFileSize(source.length);
  if (typeof source !== 'string' && isWorkbook(source)) return readWorkbook(source);
  const text =
    typeof source === 'string' ? source : decodeText(source, 'It is not a workbook either: save it as .csv or .xlsx.');
  if (text.trim() === '') throw inputError('There is nothing to read: the file is empty.');
  return isMarkupWorkbook(text) ? readWorkbook(text) : [readDelimited(text)];
}

function noTable(where: string, sheet: Sheet | undefined, kindOf: Classifier): Error {
  const dated = sheet?.rows.some((cells) => cells.some((cell) => ['date', 'label'].includes(kindOf(cell))));
  const lines = sheet?.rows.map((cells) => cells.join(sheet.delimiter ?? ' ').trim()).filter(Boolean) ?? [];
  const example = lines.length > 0 ? ` A typical row is ${quoted(lines[Math.floor(lines.length / 2)])}.` : '';
  return inputError(
    dated
      ? `${where} has dates or delivery periods, but no prices beside them.${example}`
      : `${where} has no rows of prices with a date or a delivery period, such as ${PERIOD_EXAMPLES}.${example}`,
  );
}

/** The table to import: the only one in the source, or the one on the chosen sheet. */
export function openTable(source: Source, purpose: Purpose, reading: Reading, kindOf: Classifier): Table {
  const sheets = readSheets(source);
  const found = sheets.flatMap((sheet) => {
    const table = findTable(sheet, purpose, kindOf);
    return table ? [{ name: sheet.name, table }] : [];
  });
  if (found.length === 0) throw noTable('The file', sheets[0], kindOf);

  // A cover sheet often has one row with a date and a number.
  const substantial = found.filter(({ table }) => table.size >= 2);
  const likely = substantial.length > 0 ? substantial : found;
  const names = sheets.map(({ name }) => name);
  const wanted = reading.options.sheet;
  if (wanted !== undefined && sheets[0].delimiter !== undefined) {
    throw inputError(`There is no sheet named ${quoted(wanted)}: the file is text, not a workbook.`);
  }
  const only = likely.length === 1 ? likely[0].name : undefined;
  const name = reading.settle({
    option: 'sheet',
    subject: 'Sheet',
    prompt: 'Several sheets hold prices. Which one should be read?',
    choices: likely.map((sheet) => ({ value: sheet.name, label: sheet.name })),
    answer: wanted === undefined ? only : names[placeOf(wanted, names, 'sheet')],
  });
  const table = found.find((sheet) => sheet.name === name)?.table;
  if (!table) throw noTable(`The sheet ${quoted(name)}`, sheets[names.indexOf(name)], kindOf);
  if (sheets.length > 1 && wanted === undefined) reading.notes.push(`The prices are on the sheet ${quoted(name)}.`);
  if (table.turned) reading.notes.push('The table runs across the page, so its columns are counted as rows.');
  return table;
}
