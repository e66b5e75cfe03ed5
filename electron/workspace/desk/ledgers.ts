/** The one way in which ledgers change. */
import { toDay, type IsoDay } from '../../../core/case/days';
import { counted, inputError } from '../../../core/case/problem';
import type { Flow } from '../../../core/case/schema';
import { ledgerOf } from '../../../core/desk/assemble';
import { changedLedger, netChanges, reversed, type RowChange } from '../../../core/desk/blotter/change';
import { bookedDeals, termsKey } from '../../../core/desk/blotter/deals';
import type { Recorded } from '../../../core/desk/blotter/entries';
import {
  questionOnDeal,
  questionsOnFlows,
  questionOnOpening,
  type MarketView,
} from '../../../core/desk/blotter/market-check';
import { checkChange } from '../../../core/desk/blotter/rules';
import { conventionsOf, unitsOfHub } from '../../../core/desk/hub';
import { GasDayPrices, withDating } from '../../../core/market/conventions/gas-days';
import { remembering } from '../../../core/market/import/reading';
import type { WorkspaceDocument } from '../documents';
import type { Connection } from '../store/database';
import { findDocument, listOfKind, saveDocument } from '../store/document-store';
import { withExamplePrices } from '../store/examples';
import { indexPrices, pricesOn } from '../store/price-store';
import type { Desk } from './desk';

const MOST_QUESTIONS = 10;

export interface HeldContract {
  contract: WorkspaceDocument<'contract'>;
  hub: WorkspaceDocument<'hub'>;
}

/** `contracts` are those of the workspace that are not deleted. */
export function heldContract(
  connection: Connection,
  id: number,
  contracts = listOfKind(connection, 'contract'),
): HeldContract {
  const contract = contracts.find((each) => each.id === id);
  if (!contract) throw inputError(`The workspace holds no such contract (number ${id}).`);
  const { name, body } = contract;
  if (body.status !== 'held') throw inputError(`“${name}” is a bid, so it has no ledger. Hold it first.`);
  const hub = findDocument(connection, 'hub', body.hubId);
  if (!hub) throw inputError(`“${name}” has no hub. Choose one before you record anything.`);
  return { contract, hub };
}

export function marketViewOf(connection: Connection, { id, body }: WorkspaceDocument<'hub'>): MarketView {
  const { currency, unit } = unitsOfHub(body);
  const { spot } = indexPrices(withExamplePrices(connection, id), id);
  return {
    priceUnit: `${currency}/${unit}`,
    spot: new GasDayPrices(withDating(spot, body.spotDated), conventionsOf(body)),
    curveOn: remembering((date: IsoDay) => pricesOn(connection, id, { date }).curve),
  };
}

/** Null while the hub has no price for the gas day. */
export function spotPriceOn({ spot }: MarketView, gasDay: IsoDay): number | null {
  const found = spot.on(toDay(gasDay));
  return found && found.standIn !== 'earlier' ? found.price : null;
}

/** One contract's change, and the contract as it leaves it. */
interface Step {
  change: RowChange;
  changed: HeldContract['contract'];
  market(): MarketView;
}

/** Only new prices are questioned: a correction of the volume alone is not. */
function questionsOn(steps: Step[]): string[] {
  const priceKey = ({ date, volume, price }: Flow): string => `${date} ${price} ${volume === 0}`;
  const flows = steps.flatMap(({ change: { remove, add }, changed, market }) => {
    const known = new Set(remove?.flows?.map(priceKey));
    return (add?.flows ?? []).flatMap((flow) =>
      known.has(priceKey(flow)) ? [] : [{ flow, contract: changed.name, market: market() }],
    );
  });
  const others = steps.flatMap(({ change: { remove, add }, changed: { name, body }, market }) => {
    const known = new Set(remove?.hedges?.map(termsKey));
    const { openingDate = body.contract.firstDay, openingPrice } = add?.opening ?? {};
    const isNewCost = typeof openingPrice === 'number' && openingPrice !== remove?.opening?.openingPrice;
    return [
      ...(isNewCost ? questionOnOpening(openingDate, openingPrice, name, market()) : []),
      ...(add?.hedges ?? []).flatMap((hedge) => (known.has(termsKey(hedge)) ? [] : questionOnDeal(hedge, market()))),
    ];
  });
  const questions = [...new Set([...questionsOnFlows(flows), ...others])];
  const more = questions.splice(MOST_QUESTIONS).length;
  return more > 0 ? [...questions, `The same goes for ${counted(more, 'more price')}.`] : questions;
}

/** Checks the changes, and writes them unless a price is in question. With `preview`, nothing is written. */
export function changeLedgers(
  { connection, write }: Desk,
  changes: RowChange[],
  { confirmed = false, preview = false } = {},
): Recorded {
  const contracts = listOfKind(connection, 'contract');
  const hubs = new Map<number, WorkspaceDocument<'hub'>>();
  const markets = new Map<number, MarketView>();
  const steps = netChanges(changes).map((change): Step => {
    const { contract, hub } = heldContract(connection, change.contractId, contracts);
    const ledger = changedLedger(contract.name, ledgerOf(contract.body), change);
    checkChange(contract, ledger, change);
    hubs.set(hub.id, hub);
    const market = (): MarketView => {
      const view = markets.get(hub.id) ?? marketViewOf(connection, hub);
      markets.set(hub.id, view);
      return view;
    };
    return { change, market, changed: { ...contract, body: { ...contract.body, ledger } } };
  });

  const questions = confirmed ? [] : questionsOn(steps);
  if (questions.length > 0 && !preview) return { questions, flows: [], deals: [] };

  const flows = steps.flatMap(({ change, changed, market }) =>
    (change.add?.flows ?? []).map(({ date, volume, price }) => ({
      ...{ contractId: changed.id, contract: changed.name, date, volume },
      price: price ?? spotPriceOn(market(), date),
    })),
  );
  const added = new Set(steps.flatMap(({ change }) => change.add?.hedges ?? []));
  const after = contracts.map(
    (contract) => steps.find(({ changed }) => changed.id === contract.id)?.changed ?? contract,
  );
  const deals = (added.size > 0 ? [...hubs.values()] : [])
    .flatMap((hub) => bookedDeals(after, hub))
    .flatMap(({ deal, rows }) => (rows.some(({ hedge }) => added.has(hedge)) ? [deal] : []));
  if (preview || steps.length === 0) return { questions, flows, deals };
  write(() => steps.forEach(({ changed }) => saveDocument(connection, changed)));
  return { questions, flows, deals, undo: reversed({ ledgers: steps.map(({ change }) => change) }) };
}
