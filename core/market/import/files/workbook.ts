import { type CellObject, SSF, read, type WorkBook } from '@e965/xlsx';
import { unzipSync, zipSync } from 'fflate';
import { toIso, type IsoDay } from '../../../case/days';
import { inputError, ProblemError } from '../../../case/problem';
import { EXCEL_EPOCH } from '../cells/times';
import type { Cell, Sheet } from '../types';
import { cleanCell } from './delimited';
import { checkCount, checkUnpackedSize, occurrences } from './sizes';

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

/** A number format without its colours, locales and quoted text. */
const formatCodes = (cell: CellObject): string => String(cell.z ?? '').replace(/\[.*?\]|".*?"|\\./g, '');

function dateIn(cell: CellObject | undefined, epoch: number): IsoDay | undefined {
  if (typeof cell?.v !== 'number' || cell.t === 'e' || cell.v < 1 || cell.v > LAST_SERIAL) return undefined;
  // The letters of a unit, as in `0.00 USD`, do not make a date.
  if (!SSF.is_date(String(cell.z ?? '')) || /^[^a-z]*[0#]/i.test(formatCodes(cell))) return undefined;
  // Half a second keeps 23:59:59.999, a rounded midnight, on the day that was meant.
  return toIso(epoch + Math.floor(cell.v + 0.5 / 86_400));
}

/** A date that is shown without its day, like a typed `Jan 2027`, is a month: unless its column has several days of one month. */
function monthCells(data: (CellObject[] | undefined)[], epoch: number): Set<CellObject> {
  const dates = new Map<string, IsoDay>();
  const daily = new Set<number>();
  const found: [CellObject, number][] = [];
  data.forEach((row) =>
    row?.forEach((cell, column) => {
      const date = dateIn(cell, epoch);
      if (date === undefined || /d/i.test(formatCodes(cell))) return;
      const key = `${column} ${date.slice(0, 7)}`;
      if ((dates.get(key) ?? date) !== date) daily.add(column);
      dates.set(key, date);
      found.push([cell, column]);
    }),
  );
  return new Set(found.filter(([, column]) => !daily.has(column)).map(([cell]) => cell));
}

function toCell(cell: CellObject | undefined, epoch: number, months: Set<CellObject>): Cell {
  if (cell?.v === undefined || cell.t === 'z') return '';
  if (cell.t === 'e') return '#N/A';
  if (typeof cell.v !== 'number') return cleanCell(String(cell.v));
  if (String(cell.z).includes('%')) return `${cell.v * 100}%`;
  const date = dateIn(cell, epoch);
  if (date === undefined) return cell.v;
  if (months.has(cell)) return date.slice(0, 7);
  const seconds = Math.round((cell.v % 1) * 86_400) % 86_400;
  return seconds === 0 ? date : `${date} ${new Date(1000 * seconds).toISOString().slice(11, 19)}`;
}

/** Programs that write workbooks leave their formulas without a result, or all with a result of 0. */
function uncalculatedCells(data: (CellObject[] | undefined)[]): Set<CellObject> {
  const formulas = data.flatMap((row) => row?.filter((cell) => cell?.f !== undefined) ?? []);
  const allZero = formulas.length > 1 && formulas.every(({ v }) => !v) && formulas.some(({ v }) => v === 0);
  return new Set(formulas.filter(({ t, v }) => allZero || t === 'z' || v === undefined));
}

function open(source: Uint8Array | string): WorkBook {
  const options = {
    dense: true,
    raw: true,
    cellNF: true,
    cellText: false,
    cellHTML: false,
    sheetStubs: true,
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
  const workbook = open(source);
  const epoch = EXCEL_EPOCH + (workbook.Workbook?.WBProps?.date1904 ? DAYS_FROM_1900_TO_1904 : 0);
  let cells = 0;
  return workbook.SheetNames.map((name) => {
    const sheet = workbook.Sheets[name];
    const data: (CellObject[] | undefined)[] = sheet?.['!data'] ?? [];
    checkCount('rows', data.length);
    const months = monthCells(data, epoch);
    const uncalculated = uncalculatedCells(data);
    const formats: string[] = [];
    const rows = Array.from(data, (row = []) => {
      checkCount('columns', row.length);
      checkCount('cells', (cells += row.length));
      return Array.from(row, (cell, column) => {
        if (cell?.t === 'n' && cell.z) formats[column] ??= String(cell.z);
        return uncalculated.has(cell) ? '' : toCell(cell, epoch, months);
      });
    });
    return { name, rows, formats, uncalculated: uncalculated.size };
  });
}
