import { basename } from 'node:path';
import { inputError } from '../../core/case/problem';
import { openQuestionOf, withAnswer } from '../../core/market/import/answers';
import { importFutures } from '../../core/market/import/futures';
import { importHistory } from '../../core/market/import/history';
import { spotIsFutureWarning } from '../../core/market/import/signs';
import type { Imported, ImportOptions, SkippedRow } from '../../core/market/import/types';
import type { DatedCurve, MarketHistory, RollRule, SpotPrice } from '../../core/market/prices';
import { asSaid, datedSpot, describeDating, inferDating } from '../../core/market/spot-dating';
import { conflict, describeDenomination } from '../../core/market/units';
import { aboutFile, readBytes } from '../files';
import { accountOf, asFlag, optionsOf, type ImportFlags, type Wording } from './import';

export interface ReadHistory {
  /** Its spot prices have their kinds. */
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

const asFuturesFlag: Wording = (key, value) => asFlag(key, value).replace(/^--(?!roll)/, '--futures-');

/** A question that the futures file leaves open may have been answered for the spot file, as when both are German. */
function readFutures(file: string, flags: ImportFlags): Imported<DatedCurve> {
  const bytes = readBytes(file);
  const read = (options: ImportOptions): Imported<DatedCurve> => {
    const imported = importFutures(bytes, options);
    const open = openQuestionOf(imported);
    const given = [flags.dateOrder, flags.decimal, ...(flags.filter ?? [])].map((answer) => answer?.toLowerCase());
    const shared = open?.choices.find(
      ({ value }) => given.includes(value.toLowerCase()) && !options.filters?.includes(value),
    );
    return open && shared ? read(withAnswer(options, open, shared.value)) : imported;
  };
  return read({
    sheet: flags.futuresSheet,
    dateColumn: flags.futuresDateColumn,
    column: flags.futuresColumn,
    filters: flags.futuresFilter,
    dateOrder: flags.futuresDateOrder,
    decimal: flags.futuresDecimal,
    roll: flags.roll,
    fileName: basename(file),
  });
}

/** As the flag says, or else as the files show. It asks nothing. */
function withKinds(
  spot: Imported<SpotPrice>,
  curves: DatedCurve[],
  { spotDated }: ImportFlags,
): Pick<ReadHistory, 'history' | 'warnings' | 'notes'> {
  if (spot.rows.every(({ kind }) => kind))
    return { history: { spot: datedSpot(spot.rows, undefined), curves }, warnings: [], notes: [] };
  const shown = spot.dating ?? inferDating({ spot: spot.rows, curves });
  const dating = spotDated ? asSaid(spotDated, shown) : shown;
  const other = spotDated
    ? ''
    : ` If they are not, add --spot-dated ${dating.dated === 'trade' ? 'delivery' : 'trade'}.`;
  return {
    history: { spot: datedSpot(spot.rows, dating.dated), curves },
    warnings: dating.doubt ? [dating.doubt] : [],
    notes: [describeDating(dating) + other],
  };
}

/** A file with one product on each trade date, day-ahead or Weekend, is fitted with all of its prices. */
function asOneSeries(rows: SpotPrice[]): ReturnType<typeof withKinds> | undefined {
  const isSeries = rows.every(({ date, kind }, at) => date !== rows[at - 1]?.date && kind !== 'gas-day');
  if (!isSeries || !rows.some(({ kind }) => kind === 'weekend')) return undefined;
  const spot = rows.map(({ date, price }) => ({ date, price }));
  return {
    history: { spot, curves: [] },
    warnings: [],
    notes: ['The day-ahead and Weekend prices are read as one series, by trade date.'],
  };
}

/** Spot prices and, if a file is named for them, a futures history. One workbook may be both. Problems name their file. */
export async function readHistory(
  spotFile: string,
  futuresFile: string | undefined,
  flags: ImportFlags,
): Promise<ReadHistory> {
  const spot = await aboutFile(spotFile, () => {
    const imported = importHistory(readBytes(spotFile), {
      ...optionsOf(flags),
      spotDated: flags.spotDated,
      fileName: basename(spotFile),
    });
    return { ...imported, notes: accountOf(imported, asFlag) };
  });
  const { rows, skipped, warnings, notes, currency, unit } = spot;
  if (futuresFile === undefined) {
    const dated = asOneSeries(rows) ?? withKinds(spot, [], flags);
    return {
      ...dated,
      currency,
      unit,
      skipped,
      warnings: [...warnings, ...dated.warnings],
      notes: [...notes, ...dated.notes],
    };
  }
  return aboutFile(futuresFile, () => {
    const futures = readFutures(futuresFile, flags);
    const account = accountOf(futures, asFuturesFlag).map((note) => `Futures: ${note}`);
    if (conflict(spot, futures)) {
      throw inputError(
        `The futures are in ${describeDenomination(futures)}, but the spot prices are in ${describeDenomination(spot)}. Both must be of one market.`,
      );
    }
    const dated = withKinds(spot, futures.rows, flags);
    return {
      history: dated.history,
      roll: futures.roll,
      currency: currency ?? futures.currency,
      unit: unit ?? futures.unit,
      skipped,
      warnings: [
        ...(warnings.length > 0 ? warnings : spotIsFutureWarning({ spot: rows, curves: futures.rows })),
        ...dated.warnings,
        ...futures.warnings,
      ],
      notes: [...notes, ...dated.notes, ...account],
    };
  });
}
