import { dirname, resolve } from 'node:path';
import type { Curve, Quote } from '../../core/case/schema';
import { importQuotes } from '../../core/market/import/quotes';
import { aboutFile, readBytes } from '../files';
import { accountOf } from './import';

/** The quotes of `file`, which is relative to the case's own. */
export function readCurveFile(
  { filter = {}, ...options }: Curve,
  file: string,
  caseFile: string,
): Promise<{ quotes: Quote[]; notes: string[] }> {
  return aboutFile(`market.curve.file ${JSON.stringify(file)}`, () => {
    const filters = typeof filter === 'string' ? [filter] : Object.entries(filter).map((pair) => pair.join('='));
    // A case written on Windows must work elsewhere too.
    const bytes = readBytes(resolve(dirname(caseFile), file.replaceAll('\\', '/')));
    const imported = importQuotes(bytes, { ...options, filters });
    const account = accountOf(imported, (key, value) => `"${key}": ${JSON.stringify(value)}`);
    return { quotes: imported.rows, notes: account.map((note) => `${file}: ${note}`) };
  });
}
