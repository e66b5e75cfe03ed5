import type { Case } from '../../../core/case/schema';
import { unitsOfHub, withoutPrices } from '../../../core/desk/hub';
import { pricesOfMarket } from '../../../core/desk/hub-prices';
import { useDocuments } from '../../stores/documents';
import { useNavigation } from '../../stores/navigation';
import { usePrices } from '../../stores/prices';
import { useSelection } from '../../stores/selection';

/** Adds the case as a contract with a hub and a model of its own, so that nothing else changes, and opens it. */
export async function adoptCase(input: Case, name: string): Promise<void> {
  const { contract, market, valuationDate, engine, ledger } = input;
  const documents = useDocuments();
  const prices = usePrices();
  const model = await documents.create('model', name, { model: input.model });
  const hub = await documents.create('hub', name, { market: withoutPrices(market, valuationDate), modelId: model.id });
  const { curves, spot = [] } = pricesOfMarket(market, valuationDate);
  await prices.set(hub.id, { curves, spot: [...(ledger?.spotPrices ?? []), ...spot] });
  const adopted = await documents.create('contract', name, {
    contract,
    hubId: hub.id,
    units: unitsOfHub(hub.body),
    valuationDate: prices.summary(hub.id).lastTradeDate === valuationDate ? undefined : valuationDate,
    engine,
    stockDate: valuationDate,
    ...(ledger && { status: 'held', ledger: { ...ledger, spotPrices: undefined } }),
  });
  useSelection().contractId = adopted.id;
  useNavigation().screen = 'valuation';
}
