/** A contract's flows as its ledger's screen shows them. */
import { isIsoDay, toDay, toIso, type IsoDay } from '../../../core/case/days';
import { tidy } from '../../../core/case/problem';
import type { Flow } from '../../../core/case/schema';
import { flowsOf } from '../../../core/contracts/contract-types';
import { ledgerOf } from '../../../core/desk/assemble';
import { groupedBy } from '../../../core/market/import/reading';
import type { Desk } from './desk';
import { heldContract, marketViewOf, spotPriceOn } from './ledgers';
import { daysMissing } from './record';

export interface FlowLine {
  /** It stays the same when the flow is corrected. */
  key: string;
  flow: Flow;
  spot: number | null;
  /** In store, or taken so far, after the flow. */
  stock: number;
}

export interface LedgerView {
  opening: { date: IsoDay; stock: number; price?: number; spot: number | null };
  /** In date order. */
  lines: FlowLine[];
  /** How many `ledger.addMissingDays` would add. */
  missingDays: number;
  /** The gas day after the last flow. */
  nextDay: IsoDay;
}

export function viewLedger({ connection }: Desk, contractId: number): LedgerView {
  const held = heldContract(connection, contractId);
  const { contract } = held.contract.body;
  const { openingDate: date = contract.firstDay, openingPrice: price, flows = [] } = ledgerOf(held.contract.body);
  const market = marketViewOf(connection, held.hub);
  const opening = { date, price, stock: flowsOf(contract)?.stock ?? 0, spot: spotPriceOn(market, date) };
  let { stock } = opening;
  const lines = [...groupedBy(flows, (flow) => flow.date)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([day, own]) =>
      own.map((flow, at) => ({
        key: `${day} ${at}`,
        flow,
        spot: spotPriceOn(market, day),
        stock: (stock = tidy(stock + flow.volume)),
      })),
    );
  const last = lines.at(-1)?.flow.date;
  const nextDay = last && isIsoDay(last) ? toIso(Math.min(toDay(last) + 1, toDay(contract.lastDay))) : date;
  return { opening, lines, missingDays: daysMissing(connection, held).length, nextDay };
}
