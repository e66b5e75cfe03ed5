import { figure, inputError } from '../../../case/problem';
import { MARKET_LIMITS } from '../../limits';

const megabytes = (bytes: number): string => `${figure(Math.ceil(bytes / 1e5) / 10)} MB`;
const ADVICE = 'Save just the rows and columns that you need to a new file.';

/** Hosts call this with a file's size before they read it. */
export function checkFileSize(bytes: number): void {
  if (bytes <= MARKET_LIMITS.fileBytes) return;
  throw inputError(
    `The file is ${megabytes(bytes)}, and the limit is ${megabytes(MARKET_LIMITS.fileBytes)}. ${ADVICE}`,
  );
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes <= MARKET_LIMITS.unpackedWorkbookBytes) return;
  throw inputError(
    `The workbook unpacks to more than the limit of ${megabytes(MARKET_LIMITS.unpackedWorkbookBytes)}. ${ADVICE}`,
  );
}

export function checkCount(what: 'rows' | 'columns' | 'cells', count: number): void {
  if (count <= MARKET_LIMITS[what]) return;
  throw inputError(`The file has more than the limit of ${figure(MARKET_LIMITS[what])} ${what}. ${ADVICE}`);
}

export function checkLineLengths(text: string): void {
  const most = MARKET_LIMITS.lineCharacters;
  for (let start = 0, line = 1; start < text.length; line++) {
    const next = text.indexOf('\n', start) + 1 || text.length + 1;
    if (next - 1 - start > most) {
      throw inputError(`Row ${figure(line)} has more than the limit of ${figure(most)} characters. ${ADVICE}`);
    }
    start = next;
  }
}

export function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}
