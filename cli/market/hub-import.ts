import { basename } from 'node:path';
import { parseWith } from '../../core/case/parse';
import { counted, inputError } from '../../core/case/problem';
import { isoDaySchema } from '../../core/case/schema';
import { outlinePrices, type Arrival } from '../../core/desk/import/arrival';
import { MOST_SERIES, type PriceFile } from '../../core/desk/import/choices';
import { describeDenomination } from '../../core/market/units';
import { localDay } from '../../electron/workspace/store/local-day';
import { aboutFile, readBytes } from '../files';
import { printResult } from '../print';
import { documentNamed, TICKET, withWorkspace, type WorkspaceFlags } from '../workspace';
import type { CurveFlags } from './curve';
import { datingWarning } from './hub';
import { accountOf, asFlag, optionsOf } from './import';

export interface HubImportFlags extends CurveFlags, WorkspaceFlags {
  hub: string;
  contents?: 'spot' | 'curve';
  unit?: string;
  convert?: boolean;
  olderQuotes?: 'remove' | 'keep';
}

const ANSWERS: Record<string, string | undefined> = {
  convert: 'To convert the prices, add:\n  --convert',
  contest: 'Add one of:\n  --older-quotes remove  (the new quotes are used)\n  --older-quotes keep',
};

/** The notes on a file. Throws what keeps it from being added, with the flags that would answer it. */
function notesOn({ account, obstacle, destination }: Arrival): string[] {
  const notes = account ? accountOf(account, asFlag) : [];
  if (obstacle) throw inputError([obstacle.message, ANSWERS[obstacle.kind] ?? []].flat().join(' '));
  const { given = {}, hub, factor = 1 } = destination ?? {};
  const ours = describeDenomination(hub?.units ?? {});
  const unsaid = (['currency', 'unit'] as const).filter((part) => !given[part]).join(' or ');
  if (factor !== 1)
    notes.push(
      `Converted from ${describeDenomination(given)} to ${ours}: each price × ${Number(factor.toPrecision(6))}.`,
    );
  else if (unsaid) notes.push(`The file names no ${unsaid}, so its prices are added as ${ours}.`);
  return notes;
}

/** A note that several files share is said once. */
function onceEach(notes: string[][], paths: string[]): string[] {
  return [...new Set(notes.flat())].map((note) => {
    const [first, ...others] = paths.filter((_, at) => notes[at].includes(note));
    return `${first}${others.length > 0 ? ` and ${counted(others.length, 'more file')}` : ''}: ${note}`;
  });
}

function priceFile(path: string, flags: HubImportFlags): PriceFile {
  const { roll, spotDated, contents, unit, convert, olderQuotes } = flags;
  const tradeDate = parseWith(isoDaySchema.optional(), flags.tradeDate, ['--trade-date']);
  return {
    source: { base64: Buffer.from(readBytes(path)).toString('base64') },
    fileName: basename(path),
    asOf: localDay(new Date()),
    answers: { ...optionsOf(flags), tradeDate, roll, spotDated, contents },
    saidUnit: unit,
    convert,
    newWins: olderQuotes && olderQuotes === 'remove',
  };
}

export async function importFiles(paths: string[], flags: HubImportFlags): Promise<void> {
  if (paths.length > MOST_SERIES)
    throw inputError(`${paths.length} files were given, and one import takes at most ${MOST_SERIES}.`);
  const files: PriceFile[] = [];
  for (const path of paths) files.push(await aboutFile(path, () => priceFile(path, flags)));
  await withWorkspace(flags, async (ask) => {
    const hub = await documentNamed(ask, 'hub', flags.hub);
    const payload = { ...TICKET, files, hubId: hub.id, shape: flags.shape };
    let arrivals = await ask('prices.preview', payload);
    const refusing = files.filter((_, at) => arrivals[at].obstacle?.kind === 'problem');
    // A sheet, column or filter that was named for one file is not held against the others.
    if (refusing.length > 0 && refusing.length < files.length) {
      for (const file of refusing)
        file.answers = {
          ...file.answers,
          sheet: undefined,
          column: undefined,
          dateColumn: undefined,
          filters: undefined,
        };
      arrivals = await ask('prices.preview', payload);
    }
    const notes: string[][] = [];
    for (const [at, path] of paths.entries()) notes.push(await aboutFile(path, () => notesOn(arrivals[at])));

    const added = (await ask('prices.import', payload)).files;
    const about = (remarks: string[], at: number): string[] => remarks.map((remark) => `${paths[at]}: ${remark}`);
    const result = {
      hub: hub.name,
      files: added.map(({ prices, dated, changed, replaced, account }, at) => ({
        ...{ file: paths[at], curves: prices?.curves, spotPrices: prices?.spot.length, spotDated: dated },
        ...{ lastTradeDate: prices?.lastCurve?.tradeDate, changed, replaced, skipped: account?.skipped },
      })),
      warnings: [...added.flatMap(({ warnings }, at) => about(warnings, at)), ...(await datingWarning(ask, hub))],
      notes: onceEach(notes, paths),
    };
    const lines = added.map(({ prices, changed, replaced }, at) => {
      const replacing = replaced > 0 ? `, replacing ${counted(replaced, 'price')}` : '';
      const effect =
        changed === 0
          ? 'The hub has them already, so nothing changed'
          : `Added to ${JSON.stringify(hub.name)}${replacing}`;
      return `${paths[at]}: ${prices && outlinePrices(prices)}. ${effect}.`;
    });
    printResult(result, flags.json, () => [lines.join('\n')]);
  });
}
