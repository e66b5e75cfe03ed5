/** Opening a case file, or a run of the history, in the app. */
import type { Case } from '../../../core/case/schema';
import { unitsOfHub, withoutPrices } from '../../../core/desk/hub';
import { pricesOfMarket } from '../../../core/desk/hub-prices';
import type { ContractRecord } from '../../../core/desk/parts';
import { saveDocument } from '../store/document-store';
import { changePrices } from '../store/price-store';
import type { Desk } from './desk';

/** The case becomes a contract with a hub and a model of its own, so that nothing else changes. Returns the contract's id. */
export function adoptCase(desk: Desk, input: Case, names: Record<'contract' | 'hub' | 'model', string>): number {
  const { contract, market, model, valuationDate, engine, ledger } = input;
  const { connection } = desk;
  return desk.write(() => {
    const modelId = saveDocument(connection, { kind: 'model', name: names.model, body: { model } }).id;
    const hub = { market: withoutPrices(market, valuationDate), modelId };
    const hubId = saveDocument(connection, { kind: 'hub', name: names.hub, body: hub }).id;
    const { curves, spot = [] } = pricesOfMarket(market, valuationDate);
    const past = ledger?.spotPrices ?? [];
    changePrices(connection, hubId, { curves, spot: [...past.filter(({ date }) => date <= valuationDate), ...spot] });
    const ahead = past.filter(({ date }) => date > valuationDate);
    const body: ContractRecord = {
      ...{ contract, hubId, units: unitsOfHub(hub), engine, stockDate: market.openFrom ?? valuationDate },
      valuationDate: (market.tradeDate ?? valuationDate) === valuationDate ? undefined : valuationDate,
      ...(ledger && { status: 'held', ledger: { ...ledger, spotPrices: ahead.length > 0 ? ahead : undefined } }),
    };
    return saveDocument(connection, { kind: 'contract', name: names.contract, body }).id;
  });
}
