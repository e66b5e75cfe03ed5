/** Sets a file's flows against the ledger, so that a second import changes nothing. */
import { toDay, type Day, type IsoDay } from '../../case/days';
import { counted, tidy } from '../../case/problem';
import type { Flow } from '../../case/schema';
import { groupedBy } from '../../market/import/reading';
import { listDays } from '../../market/periods';
import { rowKey, type RowChange } from '../blotter/change';
import { replacingDays } from '../blotter/rules';
import type { ContractRecord, Named } from '../parts';
import type { LedgerQuestion } from './types';

export interface Merger {
  changes: RowChange[];
  notes: string[];
  warnings: string[];
  question?: LedgerQuestion;
}

/** No package reaches further than this beyond its trade date. */
const AHEAD_DAYS = 7;

const totalOf = (flows: Flow[]): number => tidy(flows.reduce((sum, { volume }) => sum + volume, 0));

/** The file's gas days replace the ledger's. Where the file has no price, one that was recorded stays. */
export function mergeFlows(contract: Named<ContractRecord>, imported: Flow[], lastTradeDate?: IsoDay): Merger {
  const held = groupedBy(contract.body.ledger?.flows ?? [], ({ date }) => date);
  const replaced: Day[] = [];
  let [known, atSpot] = [0, 0];
  const flows = [...groupedBy(imported, ({ date }) => date)].flatMap(([date, given]) => {
    const had = held.get(date) ?? [];
    const unpriced = given.every(({ price }) => price === undefined);
    const same = unpriced
      ? totalOf(had) === totalOf(given)
      : String(had.map(rowKey).sort()) === String(given.map(rowKey).sort());
    if (same && had.length > 0) {
      known++;
      return [];
    }
    if (had.some(({ volume }) => volume !== 0)) replaced.push(toDay(date));
    return given.map((flow) => {
      const price = flow.price ?? (had.length === 1 && had[0].volume * flow.volume > 0 ? had[0].price : undefined);
      if (price === undefined && flow.volume !== 0) atSpot++;
      return price === undefined ? flow : { ...flow, price };
    });
  });
  const ahead = flows.flatMap(({ date, volume }) =>
    volume === 0 && lastTradeDate && toDay(date) > toDay(lastTradeDate) + AHEAD_DAYS ? [toDay(date)] : [],
  );
  return {
    changes: [replacingDays(contract, flows)],
    notes: [
      ...(known > 0 ? [`The ledger already has ${counted(known, 'gas day')} of the file.`] : []),
      ...(atSpot > 0 ? [`The gas day’s spot price is used for ${counted(atSpot, 'flow')} without a price.`] : []),
    ],
    warnings: [
      replaced.length > 0 && `The file replaces flows that were recorded for ${listDays(replaced)}.`,
      ahead.length > 0 &&
        `The file has a volume of 0 for ${listDays(ahead)}, well after the hub’s latest prices. The book advises no nomination for a day that has a flow. If those days are still to come, remove their rows.`,
    ].filter((warning) => warning !== false),
  };
}
