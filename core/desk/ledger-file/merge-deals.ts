/** Sets a file's deals against the blotter, so that none is doubled and none is deleted. */
import { counted, figure, tidy } from '../../case/problem';
import type { Hedge } from '../../case/schema';
import { groupedBy } from '../../market/import/reading';
import type { RowChange } from '../blotter/change';
import { booking, cancellation, isGivenByCavern, termsKey, type BookedDeal } from '../blotter/deals';
import type { Merger } from './merge';
import type { LedgerOptions, LedgerQuestion } from './types';

const terms = ({ volume, period, price, tradeDate }: Hedge): string =>
  `${figure(volume)} of ${period} at ${figure(price)} on ${tradeDate}`;

/** The same for a trade as it was advised and as it was filled. */
const tradeKey = (deal: Hedge): string => termsKey({ ...deal, price: Math.sign(deal.volume), settlement: 'daily' });

function fillsQuestion(recorded: BookedDeal[], fills: Hedge[], answer: LedgerOptions['knownDeals']): LedgerQuestion {
  const described = (deals: Hedge[]): string =>
    deals
      .slice(0, 3)
      .map((deal) => `${deal.id ?? 'a deal'} for ${terms(deal)}`)
      .join(' and ');
  return {
    option: 'knownDeals',
    subject: 'Deals that may be recorded already',
    prompt: `The blotter has ${described(recorded.map(({ deal }) => deal))}, without a broker’s id. The file has ${described(fills)}. Is that the same trade?`,
    choices: [
      { value: 'correct', label: 'Yes, and the file is right', hint: 'put its fills in place of the recorded deal' },
      { value: 'keep', label: 'Yes, and the blotter is right', hint: 'leave such rows out' },
      { value: 'add', label: 'No', hint: 'add the rows as further deals' },
    ],
    answer,
  };
}

/** Shares a fill among the contracts as the recorded deals were. */
function sharedLike(recorded: BookedDeal[], fill: Hedge): RowChange[] {
  const whole = recorded.reduce((sum, { deal }) => sum + deal.volume, 0);
  const byContract = groupedBy(
    recorded.flatMap(({ deal }) => deal.parts),
    ({ contractId }) => contractId,
  );
  const parts = [...byContract].map(([contractId, own]) => ({
    contractId,
    volume: Number(((own.reduce((sum, { volume }) => sum + volume, 0) * fill.volume) / whole).toPrecision(7)),
  }));
  parts[0].volume = tidy(parts.slice(1).reduce((left, { volume }) => left - volume, fill.volume));
  return booking({ ...fill, parts });
}

function knownDealQuestion({ deal }: BookedDeal, hedge: Hedge, answer: LedgerOptions['knownDeals']): LedgerQuestion {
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
  /** The file may give the whole deal, or this contract's part. A broker's id names a deal whichever contract has it. */
  const match = (hedge: Hedge, hasId: (id: string | undefined) => boolean): BookedDeal | undefined => {
    const found = byTerms.get(termsKey(hedge))?.find((booked) => {
      const own = booked.rows.filter((row) => row.contractId === contractId).map((row) => row.hedge.volume);
      const whole = own.length > 0 || hedge.id ? [booked.deal.volume] : [];
      const volumes = [...whole, ...own, tidy(own.reduce((sum, volume) => sum + volume, 0))];
      return !matched.has(booked) && hasId(booked.deal.id) && volumes.includes(hedge.volume);
    });
    if (found) matched.add(found);
    return found;
  };
  const book = (hedge: Hedge): RowChange[] =>
    booking({ ...hedge, id: hedge.id ?? nextId(hedge.tradeDate), parts: [{ contractId, volume: hedge.volume }] });

  const fresh = rows.filter((hedge) => !hedge.id || !match(hedge, (id) => id === hedge.id));
  const unmatched: Hedge[] = [];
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
    else unmatched.push(hedge);
  }

  // Advice is recorded at the mid price and in one piece, so its real fills seldom match it exactly.
  const unconfirmed = blotter.filter(
    (booked) => !matched.has(booked) && (!booked.deal.id || isGivenByCavern(booked.deal.id)),
  );
  const byTrade = groupedBy(unconfirmed, ({ deal }) => tradeKey(deal));
  for (const [key, fills] of groupedBy(unmatched, tradeKey)) {
    const recorded = byTrade.get(key) ?? [];
    const asks = recorded.length > 0 && fills.some(({ id }) => id);
    if (asks) merger.question ??= fillsQuestion(recorded, fills, knownDeals);
    else if (recorded.length > 0) {
      const { deal } = recorded[0];
      merger.warnings.push(
        `“${deal.parts[0].contract}” has a deal for ${terms(deal)}. The file has no deal ids, so its row for ${terms(fills[0])} counts as a further deal. If they are the same trade, cancel one of them.`,
      );
    }
    if (asks && knownDeals === 'keep') {
      merger.warnings.push(
        `The file’s deals of ${fills[0].tradeDate} in ${fills[0].period} are left out, since the blotter has that trade.`,
      );
    } else if (asks && knownDeals === 'correct') {
      merger.changes.push(...recorded.flatMap(cancellation), ...fills.flatMap((fill) => sharedLike(recorded, fill)));
    } else merger.changes.push(...fills.flatMap(book));
  }
  if (known > 0) merger.notes.push(`The blotter already has ${counted(known, 'deal')} of the file.`);
  for (const id of cancelled.filter((each) => byId.has(each))) {
    merger.warnings.push(
      `The file calls deal ${id} cancelled, but it still counts: an import never deletes a deal. Cancel it in the blotter.`,
    );
  }
  return merger;
}
