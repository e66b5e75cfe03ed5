/** Sets a file's rows against the ledger, so that a second import changes nothing and none deletes a deal. */
import { toDay, type Day, type IsoDay } from '../../case/days';
import { counted, figure, tidy } from '../../case/problem';
import type { Flow, Hedge } from '../../case/schema';
import { groupedBy } from '../../market/import/reading';
import { listDays } from '../../market/periods';
import { rowKey, type RowChange } from '../blotter/change';
import { booking, cancellation, isGivenByCavern, termsKey, type BookedDeal } from '../blotter/deals';
import { replacingDays } from '../blotter/rules';
import type { ContractRecord, Named } from '../parts';
import type { LedgerOptions, LedgerQuestion } from './types';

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

function knownDealQuestion({ deal }: BookedDeal, hedge: Hedge, answer: LedgerOptions['knownDeals']): LedgerQuestion {
  const terms = ({ volume, period, price, tradeDate }: Hedge): string =>
    `${figure(volume)} of ${period} at ${figure(price)} on ${tradeDate}`;
  const holders = deal.parts.map(({ contract }) => `“${contract}”`).join(' and ');
  return {
    option: 'knownDeals',
    subject: 'Deals with a known id',
    prompt: `The blotter has deal ${hedge.id} as ${terms(deal)}, for ${holders}. The file has it as ${terms(hedge)}. Which is right?`,
    choices: [
      { value: 'keep', label: 'The blotter', hint: 'leave such rows out' },
      { value: 'correct', label: 'The file', hint: 'correct the deal, and book all of it to this contract' },
      { value: 'add', label: 'Both', hint: 'add the row as a further part or fill' },
    ],
    answer,
  };
}

/** `nextId` names the deals that come without an id. */
export function mergeDeals(
  contractId: number,
  blotter: BookedDeal[],
  { rows, cancelled }: { rows: Hedge[]; cancelled: string[] },
  { knownDeals, nextId }: Pick<LedgerOptions, 'knownDeals'> & { nextId(tradeDate: string): string },
): Merger {
  const merger: Merger = { changes: [], notes: [], warnings: [] };
  const byTerms = groupedBy(blotter, ({ deal }) => termsKey(deal));
  const byId = groupedBy(blotter, ({ deal }) => deal.id);
  const matched = new Set<BookedDeal>();
  /** The file may give the whole deal, or this contract's part. */
  const match = (hedge: Hedge, hasId: (id: string | undefined) => boolean): BookedDeal | undefined => {
    const found = byTerms.get(termsKey(hedge))?.find((booked) => {
      const own = booked.rows.filter((row) => row.contractId === contractId).map((row) => row.hedge.volume);
      const part = booked.deal.parts.find((each) => each.contractId === contractId);
      return (
        !matched.has(booked) &&
        hasId(booked.deal.id) &&
        part &&
        [booked.deal.volume, part.volume, ...own].includes(hedge.volume)
      );
    });
    if (found) matched.add(found);
    return found;
  };
  const book = (hedge: Hedge): RowChange[] =>
    booking({ ...hedge, id: hedge.id ?? nextId(hedge.tradeDate), parts: [{ contractId, volume: hedge.volume }] });

  const fresh = rows.filter((hedge) => !hedge.id || !match(hedge, (id) => id === hedge.id));
  let known = rows.length - fresh.length;
  for (const hedge of fresh) {
    const namesake = hedge.id ? byId.get(hedge.id)?.find((booked) => !matched.has(booked)) : undefined;
    const twin = namesake ? undefined : match(hedge, (id) => !hedge.id || !id || isGivenByCavern(id));
    if (namesake) {
      matched.add(namesake);
      merger.question ??= knownDealQuestion(namesake, hedge, knownDeals);
      if (knownDeals === 'keep') merger.warnings.push(`Deal ${hedge.id} differs from the blotter’s, and is left out.`);
      else merger.changes.push(...(knownDeals === 'correct' ? cancellation(namesake) : []), ...book(hedge));
    } else if (twin && hedge.id) {
      // It was recorded before the broker's statement came.
      merger.changes.push(...cancellation(twin), ...booking({ ...twin.deal, id: hedge.id }));
      merger.notes.push(
        `Deal ${hedge.id} is in the blotter already${twin.deal.id ? ` as ${twin.deal.id}` : ''}, and takes the file’s id.`,
      );
    } else if (twin) known++;
    else merger.changes.push(...book(hedge));
  }
  if (known > 0) merger.notes.push(`The blotter already has ${counted(known, 'deal')} of the file.`);
  for (const id of cancelled.filter((each) => byId.has(each))) {
    merger.warnings.push(
      `The file calls deal ${id} cancelled, but it still counts: an import never deletes a deal. Cancel it in the blotter.`,
    );
  }
  return merger;
}
