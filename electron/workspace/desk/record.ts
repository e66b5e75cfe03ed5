/** Recording flows and deals, and correcting them. */
import { toDay, toIso, type IsoDay } from '../../../core/case/days';
import { inputError } from '../../../core/case/problem';
import { ledgerOf } from '../../../core/desk/assemble';
import type { RowChange } from '../../../core/desk/blotter/change';
import {
  bookedDeals,
  booking,
  cancellation,
  dealNamer,
  termsKey,
  type BookedDeal,
} from '../../../core/desk/blotter/deals';
import type { DealEntry, Entries, Recorded } from '../../../core/desk/blotter/entries';
import { checkDeal, missingDays, replacingDays } from '../../../core/desk/blotter/rules';
import { conventionsOf } from '../../../core/desk/hub';
import { packageOf } from '../../../core/market/conventions/packages';
import { groupedBy, remembering } from '../../../core/market/import/reading';
import type { WorkspaceDocument } from '../documents';
import type { Connection } from '../store/database';
import { findDocument, listOfKind } from '../store/document-store';
import { withExamplePrices } from '../store/examples';
import { tradeDatesOf } from '../store/price-store';
import type { Desk } from './desk';
import { changeLedgers, heldContract, type HeldContract } from './ledgers';

export function idsIn(contracts: WorkspaceDocument<'contract'>[]): (string | undefined)[] {
  return contracts.flatMap(({ body }) => body.ledger?.hedges?.map(({ id }) => id) ?? []);
}

function isSameDeal(entry: DealEntry, { deal }: BookedDeal): boolean {
  const parts = entry.parts.filter(({ volume }) => volume !== 0);
  const isBooked = ({ contractId, volume }: DealEntry['parts'][number]): boolean =>
    deal.parts.some((part) => part.contractId === contractId && part.volume === volume);
  return termsKey(entry) === termsKey(deal) && parts.length === deal.parts.length && parts.every(isBooked);
}

/** A deal that is in the blotter already, id and all, is passed over. `corrected` may pass its id on. */
function bookings(connection: Connection, entries: DealEntry[], corrected?: BookedDeal): RowChange[] {
  const contracts = listOfKind(connection, 'contract');
  const hubOf = remembering((id: number) => heldContract(connection, id, contracts).hub);
  const blotterOf = remembering((hub: WorkspaceDocument<'hub'>) => bookedDeals(contracts, hub));
  const nextId = dealNamer([...idsIn(contracts), ...entries.map(({ id }) => id)]);
  return entries.flatMap((entry) => {
    checkDeal(entry);
    if (entry.parts.every(({ volume }) => volume === 0)) throw inputError('The deal’s volume is 0.', 'volume');
    const [hub, ...others] = entry.parts.map(({ contractId }) => hubOf(contractId));
    const other = others.find(({ id }) => id !== hub.id);
    if (other) throw inputError(`A deal is on one hub, but its contracts are on “${hub.name}” and “${other.name}”.`);
    const id = entry.id?.trim();
    const namesakes = id && id !== corrected?.deal.id ? blotterOf(hub).filter(({ deal }) => deal.id === id) : [];
    if (!corrected && namesakes.some((booked) => isSameDeal(entry, booked))) return [];
    if (namesakes.length > 0) {
      const { tradeDate, period } = namesakes[0].deal;
      const taken = `which the deal of ${tradeDate} in ${period} has already`;
      throw inputError(`The deal id is ${JSON.stringify(id)}, ${taken}. Correct that deal, or give another id.`, 'id');
    }
    return booking({ ...entry, id: id || corrected?.deal.id || nextId(entry.tradeDate) });
  });
}

/** A flow replaces those that its contract has on its gas day. It may be called inside another transaction. */
export function recordEntries(desk: Desk, { flows = [], deals = [], confirmed }: Entries): Recorded {
  const contracts = listOfKind(desk.connection, 'contract');
  const flowing = [...groupedBy(flows, ({ contractId }) => contractId)].map(([id, own]) =>
    replacingDays(
      heldContract(desk.connection, id, contracts).contract,
      own.map(({ date, volume, price }) => ({ date, volume, ...(price !== undefined && { price }) })),
    ),
  );
  return changeLedgers(desk, [...flowing, ...bookings(desk.connection, deals)], { confirmed });
}

/** Without a `deal` to take its place, the deal is cancelled. */
export function replaceDeal(
  desk: Desk,
  { hubId, key, deal, confirmed }: { hubId: number; key: string; deal?: DealEntry; confirmed?: boolean },
): Recorded {
  const { connection } = desk;
  const hub = findDocument(connection, 'hub', hubId);
  const booked = hub && bookedDeals(listOfKind(connection, 'contract'), hub).find((each) => each.deal.key === key);
  if (!booked) throw inputError('That deal has been corrected or cancelled since, so nothing was done.');
  const changes = [...cancellation(booked), ...bookings(connection, deal ? [deal] : [], booked)];
  return changeLedgers(desk, changes, { confirmed });
}

export function setOpening(
  desk: Desk,
  contractId: number,
  { confirmed, ...opening }: { openingDate?: IsoDay; openingPrice?: number; confirmed?: boolean },
): Recorded {
  const { openingDate, openingPrice } = ledgerOf(heldContract(desk.connection, contractId).contract.body);
  return changeLedgers(desk, [{ contractId, remove: { opening: { openingDate, openingPrice } }, add: { opening } }], {
    confirmed,
  });
}

/** The gas days without a flow, up to `through` or else up to the eve of the hub's latest package. */
export function daysMissing(connection: Connection, { contract, hub }: HeldContract, through?: IsoDay): IsoDay[] {
  const latest = tradeDatesOf(withExamplePrices(connection, hub.id), hub.id, { last: 1 }).at(0);
  const last = through ?? (latest && toIso(packageOf(toDay(latest), conventionsOf(hub.body)).firstDay - 1));
  return last ? missingDays(contract.body, last) : [];
}

/** Each gets a volume of 0 and no price, so that a volume typed later takes the day's own spot price. */
export function addMissingDays(desk: Desk, contractId: number, through?: IsoDay): Recorded {
  const days = daysMissing(desk.connection, heldContract(desk.connection, contractId), through);
  return changeLedgers(desk, [{ contractId, add: { flows: days.map((date) => ({ date, volume: 0 })) } }]);
}
