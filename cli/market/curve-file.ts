import { basename, dirname, resolve } from 'node:path';
import type { Case, Curve, Quote } from '../../core/case/schema';
import { conventionsByRoll } from '../../core/market/conventions/markets';
import { importQuotes } from '../../core/market/import/quotes';
import type { Facts, ImportOptions } from '../../core/market/import/types';
import { conflict, describeDenomination } from '../../core/market/units';
import { aboutFile, readBytes } from '../files';
import { accountOf, sayingHowToDate, type Wording } from './import';

const asKey: Wording = (key, value) => `"${key}": ${JSON.stringify(value)}`;

/** The quotes of `file`, which is relative to the case's own. */
function readCurveFile(
  { filter = {}, ...given }: Curve,
  file: string,
  caseFile: string,
  { asOf, conventions }: Pick<ImportOptions, 'asOf' | 'conventions'>,
): Promise<Facts & { quotes: Quote[]; warnings: string[]; notes: string[] }> {
  return aboutFile(`market.curve.file ${JSON.stringify(file)}`, () => {
    const filters = typeof filter === 'string' ? [filter] : Object.entries(filter).map((pair) => pair.join('='));
    // A case written on Windows must work elsewhere too.
    const path = resolve(dirname(caseFile), file.replaceAll('\\', '/'));
    const options = { ...given, filters, asOf, conventions, fileName: basename(path) };
    const imported = sayingHowToDate(() => importQuotes(readBytes(path), options), options, asKey);
    const [warnings, notes] = [imported.warnings, accountOf(imported, asKey)].map((remarks) =>
      remarks.map((remark) => `${file}: ${remark}`),
    );
    return { ...imported, quotes: imported.rows, warnings, notes };
  });
}

/** The case with the quotes of its curve file, and the file's trade date, currency and unit where it gives none. */
export async function withCurveFile(
  written: Case,
  file: string,
  caseFile: string,
): Promise<{ written: Case; notes: string[] }> {
  const { market, valuationDate } = written;
  const read = await readCurveFile(market.curve, file, caseFile, {
    asOf: market.tradeDate ?? valuationDate,
    conventions: market.calendar && conventionsByRoll(market.calendar),
  });
  const { quotes, tradeDate, currency, unit, warnings, notes } = read;
  if (conflict(market, read)) {
    warnings.push(
      `${file}: Its prices are in ${describeDenomination(read)}, but the case is in ${describeDenomination(market)}. They are not converted.`,
    );
  }
  const told = Object.fromEntries(Object.entries({ tradeDate, currency, unit }).filter(([, fact]) => fact));
  const curve = { quotes, shape: market.curve.shape };
  return { written: { ...written, market: { ...told, ...market, curve } }, notes: [...warnings, ...notes] };
}
