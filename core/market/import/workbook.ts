import { read, SSF, type CellObject, type WorkBook } from '@e965/xlsx';
import { unzipSync, zipSync } from 'fflate';
import { toIso } from '../../case/days';
import { inputError, ProblemError } from '../../case/problem';

import { cleanCell } from './delimited';
import { checkCount, checkUnpackedSize, occurrences } from './sizes';
import { EXCEL_EPOCH } from './times';
import type { Cell, Sheet } from './types';

/** Workbooks from old Macs count from 1904. */
const DAYS_FROM_1900_TO_1904 = 1462;
/** The serial number of 2199-12-31. */
const LAST_SERIAL = 109_574;

const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;

export function isWorkbook(bytes: Uint8Array): boolean {
  return isZip(bytes) || [0xd0, 0xcf, 0x11, 0xe0].every((byte, at) => bytes[at] === byte);
}

/** Many web sites serve HTML or XML under the name `.xls`. */
export function isMarkupWorkbook(text: string): boolean {
  return text.trimStart().startsWith('<') && /<(?:table|workbook)\b/i.test(text);
}

/** The same archive without compression. The spreadsheet library would unpack any size that it was handed. */
function unpacked(bytes: Uint8Array): Uint8Array {
  let size = 0;
  unzipSync(bytes, {
    filter: (entry) => {
      checkUnpackedSize((size += Math.max(entry.size, entry.originalSize)));
      return false;
    },
  });
  // No entry can grow past the size that it declared.
  const entries = unzipSync(bytes);
  let cells = 0;
  for (const [name, content] of Object.entries(entries)) {
    if (!name.includes('worksheets/')) continue;
    // Counting tags is far quicker than parsing them.
    const xml = new TextDecoder().decode(content);
    checkCount('rows', occurrences(xml, '</row>'));
    checkCount('cells', (cells += occurrences(xml, '</c>')));
  }
  return zipSync(entries, { level: 0 });
}

function toCell(cell: CellObject | undefined, epoch: number): Cell {
  if (cell?.v === undefined) return '';
  if (cell.t === 'e') return '#N/A';
  if (typeof cell.v !== 'number') return cleanCell(String(cell.v));
  const format = String(cell.z ?? '');
  if (format.includes('%')) return `${cell.v * 100}%`;
  if (!SSF.is_date(format) || cell.v < 1 || cell.v > LAST_SERIAL) return cell.v;
  // Half a second keeps 23:59:59.999, a rounded midnight, on the day that was meant.
  const date = toIso(epoch + Math.floor(cell.v + 0.5 / 86_400));
  // Excel stores a typed `Jan 2027` as the first of the month, shown without its day.
  const showsDay = /d/i.test(format.replace(/\[.*?\]|".*?"/g, ''));
  return showsDay || !date.endsWith('-01') ? date : date.slice(0, 7);
}

function open(source: Uint8Array | string): WorkBook {
  const options = {
    dense: true,
    raw: true,
    cellNF: true,
    cellText: false,
    cellHTML: false,
    cellFormula: false,
  };
  try {
    if (typeof source === 'string') return read(source.trimStart(), { ...options, type: 'string' });
    return read(isZip(source) ? unpacked(source) : source, { ...options, type: 'array' });
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    const locked = error instanceof Error && /password|encrypt/i.test(error.message);
    throw inputError(
      locked
        ? 'The workbook is protected by a password. Save a copy without one.'
        : 'The file is damaged, or is an archive and not a workbook. Open it in Excel and save it again as .xlsx or .csv.',
    );
  }
}

export function readWorkbook(source: Uint8Array | string): Sheet[] {
  if (typeof source === 'string') checkCount('rows', occurrences(source, '</tr>') + occurrences(source, '</Row>'));
  const book = open(source);
  const epoch = EXCEL_EPOCH + (book.Workbook?.WBProps?.date1904 ? DAYS_FROM_1900_TO_1904 : 0);
  let cells = 0;
  return book.SheetNames.map((name) => {
    const sheet = book.Sheets[name];
    const data: (CellObject[] | undefined)[] = sheet?.['!data'] ?? [];
    checkCount('rows', data.length);

    const rows = Array.from(data, (row = []) => {
      checkCount('columns', row.length);
      checkCount('cells', (cells += row.length));
      return Array.from(row, (cell) => toCell(cell, epoch));
    });
    return { name, rows };
  });
}
