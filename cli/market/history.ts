import { importFutures } from '../../core/market/import/futures';
import { importHistory } from '../../core/market/import/history';
import type { SkippedRow } from '../../core/market/import/types';
import type { MarketHistory, RollRule } from '../../core/market/prices';
import { aboutFile, readBytes } from '../files';
import { accountOf, asFlag, optionsOf, type ImportFlags } from './import';

export interface ReadHistory {
  history: MarketHistory;
  /** These are absent unless the files or the flags tell them. */
  roll?: RollRule;
  currency?: string;
  unit?: string;
  /** Of the spot file. */
  skipped: SkippedRow[];
  warnings: string[];
  notes: string[];
}

/** Spot prices and, if a file is named for them, a futures history. One workbook may be both. Problems name their file. */
export async function readHistory(
  spotFile: string,
  futuresFile: string | undefined,
  flags: ImportFlags,
): Promise<ReadHistory> {
  const spot = await aboutFile(spotFile, () => {
    const imported = importHistory(readBytes(spotFile), optionsOf(flags));
    return { ...imported, notes: accountOf(imported, asFlag) };
  });
  const { rows, skipped, warnings, notes } = spot;
  if (futuresFile === undefined) return { history: { spot: rows, curves: [] }, skipped, warnings, notes };
  return aboutFile(futuresFile, () => {
    const futures = importFutures(readBytes(futuresFile), { roll: flags.roll });
    const account = [...notes, ...accountOf(futures, asFlag)];
    return { history: { spot: rows, curves: futures.rows }, roll: futures.roll, skipped, warnings, notes: account };
  });
}
