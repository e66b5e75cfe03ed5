import { toDay, type Day } from '../case/days';
import type { Case, Flow } from '../case/schema';
import { flowsOf, settlementDayOf, sizeOf } from '../contracts/contract-types';
import { accountsOf, balanceOf, pricesOf, type Accounts } from '../contracts/ledger/accounts';
import { deliveriesOf } from '../contracts/ledger/hedges';
import type { EngineContext } from '../engines/context';
import type { Valuation } from '../engines/results';
import { valueCase } from '../engines/value-case';
import { resolveDiscounting } from '../market/discount';
import { dealtAt } from '../scenarios/attribution-steps';
import { unrecordedMessage } from './assemble-flags';
import { inProducts } from './products';
import type { HedgeKind, HedgeLine } from './trades';

/** A flow with its price: positive for an injection, or for what a swing takes. */
export type Nomination = Required<Flow>;

/** A held contract on its valuation date. Amounts are in the case's currency, and worth that much today. */
export interface Position extends Omit<Accounts, 'warnings' | 'notes'> {
  /** The stock at the price of the first open day. A swing and an option have none. */
  gasInStore: number;
  /** With the gas, the value of the open days: the valuation's `value`. */
  restOfContract: number;
  /** gasInStore + restOfContract − fee + hedges. */
  value: number;
  /** The profit since the start: value + unsettled + cash. */
  total: number;
  /** Today's flow, as a row for the ledger: the advised one, until one is `recorded`. */
  nomination?: Flow & { recorded: boolean };
  hedging: Record<HedgeKind, HedgeLine[]>;
}

export type HeldValuation = Valuation & { position?: Position };

/** Hedges under this share of the contract's size are rounding. */
const DUST = 1e-7;

function hedgingOf(held: Case, valuation: Valuation | undefined): Position['hedging'] {
  const discounting = resolveDiscounting(held.market, toDay(held.valuationDate));
  const discount = (day: Day): number => discounting.factor(settlementDayOf(held.contract, day));
  const delivered = new Map(deliveriesOf(held).map(({ day, volume }) => [day, volume]));
  const tidy = (volume: number): number =>
    Math.abs(volume) < DUST * sizeOf(held.contract) ? 0 : Number(volume.toPrecision(9));
  const linesOf = (
    wantedOn: (day: Valuation['days'][number]) => number,
    shape: Case['market']['curve']['shape'],
  ): HedgeLine[] => {
    const wanted = new Map(valuation?.days.map((day) => [toDay(day.date), wantedOn(day)]));
    return inProducts(held, shape, [wanted, delivered], discount)
      .map(({ product, volumes }) => ({ ...product, wanted: tidy(volumes[0]), held: tidy(volumes[1]) }))
      .filter((line) => line.wanted !== 0 || line.held !== 0);
  };
  // Rolling intrinsic hedges with the trades that it locks in. Like the intrinsic hedge, they know only the step curve.
  const delta =
    valuation?.method === 'rolling-intrinsic'
      ? linesOf(({ hedge }) => hedge, 'step')
      : linesOf(({ date, delta }) => -delta / discount(toDay(date)), held.market.curve.shape);
  return { delta, intrinsic: linesOf((day) => ('intrinsicHedge' in day ? day.intrinsicHedge : 0), 'step') };
}

function nominationOf(held: Case, valuation: Valuation | undefined): Position['nomination'] {
  const date = held.valuationDate;
  const done = held.ledger?.flows?.filter((flow) => flow.date === date) ?? [];
  if (done.length > 0) {
    return { date, volume: done.reduce((sum, { volume }) => sum + volume, 0), price: done[0].price, recorded: true };
  }
  if (!valuation || !('today' in valuation) || valuation.today.date !== date) return undefined;
  const { action, volume, spot } = valuation.today;
  const bought = action === 'inject' ? volume : -volume;
  const flow = dealtAt({ date, volume: bought * (flowsOf(held.contract)?.sign ?? 0) + 0, price: spot }, spot, held);
  return { ...flow, price: Number((flow.price ?? spot).toPrecision(8)), recorded: false };
}

function gasInStore(held: Case, { stock = 0, finished, openFrom }: Accounts): number {
  if (finished || stock === 0 || flowsOf(held.contract)?.sign !== 1) return 0;
  const priceOn = pricesOf(held);
  const today = toDay(held.valuationDate);
  const day = [Math.max(today, toDay(held.contract.firstDay)), toDay(openFrom)].find(
    (each) => !Number.isNaN(priceOn(each)),
  );
  return day === undefined ? 0 : stock * priceOn(day) * resolveDiscounting(held.market, today).factor(day);
}

/** `valuation` is that of the open days, if there are any. */
export function positionOf(held: Case, accounts: Accounts, valuation: Valuation | undefined): Position {
  const { stock, openFrom, finished, unrecordedFrom, fee, hedges, cash, unsettled, earned } = accounts;
  const open = valuation?.value ?? 0;
  const gas = gasInStore(held, accounts);
  return {
    ...{ stock, openFrom, finished, unrecordedFrom },
    ...{ gasInStore: gas, restOfContract: open - gas, fee, hedges, value: open - fee + hedges },
    ...{ unsettled, cash, earned, total: open + balanceOf(accounts) },
    nomination: nominationOf(held, valuation),
    hedging: hedgingOf(held, valuation),
  };
}

/** What the ledger gives cause to say, beside the valuation's own remarks. */
export function ledgerRemarks(accounts: Accounts): Pick<Accounts, 'warnings' | 'notes'> {
  const { unrecordedFrom, warnings, notes } = accounts;
  return { warnings: [...(unrecordedFrom ? [unrecordedMessage(unrecordedFrom)] : []), ...warnings], notes };
}

export function withPosition(
  held: Case,
  accounts: Accounts,
  valuation: Valuation,
): HeldValuation & { position: Position } {
  const { warnings, notes } = ledgerRemarks(accounts);
  return {
    ...valuation,
    warnings: [...warnings, ...valuation.warnings],
    notes: [...notes, ...(valuation.notes ?? [])],
    position: positionOf(held, accounts, valuation),
  };
}

/** As `valueCase`, and with the position where the case has a ledger. */
export function valuePosition(valued: Case, context: EngineContext): HeldValuation {
  if (!valued.ledger) return valueCase(valued, context);
  const accounts = accountsOf(valued);
  return withPosition(valued, accounts, valueCase(valued, context));
}
