import { toDay } from '../case/days';
import { ProblemError } from '../case/problem';
import type { Case } from '../case/schema';
import { flowsOf } from '../contracts/contract-types';
import { ledgerStateOf } from '../contracts/ledger';
import { accountsOf, balanceOf, type Accounts } from '../contracts/ledger/accounts';
import { pricesOf } from '../contracts/spot';
import type { EngineContext } from '../engines/context';
import type { NextMove, Valuation } from '../engines/results';
import { valueCase } from '../engines/value-case';
import { resolveDiscounting } from '../market/discount';
import { unrecordedMessage } from './assemble-flags';
import { hedgingOf, type Hedging } from './close/hedging';
import { advisedFlows, nextLadder, recordedFlows, type Nomination } from './close/nominations';
import { plannedSale, valuePartsOf, type ValueParts } from './close/value-parts';

/** A held contract on its valuation date. Amounts are in the case's currency, and worth that much today. */
export interface Position extends Omit<Accounts, 'warnings' | 'notes'>, Hedging {
  /** The stock at the price of the first open day. A swing and an option have none. */
  gasInStore: number;
  /** With the gas, the value of the open days: the valuation's `value`. */
  restOfContract: number;
  /** gasInStore + restOfContract − fee + hedges. */
  value: number;
  /** The profit since the start: value + unsettled + cash. */
  total: number;
  /** The same total in the parts that the book shows, and the mean forward price at which the plan sells the stock. */
  parts: ValueParts;
  stockPrice?: number;
  /** The package's flows that are in the ledger, and the advice for its other days. */
  recorded: Nomination[];
  nominations: Nomination[];
  /** The first of the package's days: as advised, until it is `recorded`. */
  nomination?: Nomination & { recorded: boolean };
  ladder?: NextMove;
}

export type HeldValuation = Valuation & { position?: Position };

function firstNomination(recorded: Nomination[], advised: Nomination[]): Position['nomination'] {
  if (recorded.length === 0) return advised[0] && { ...advised[0], recorded: false };
  const volume = recorded.reduce((sum, flow) => (flow.date === recorded[0].date ? sum + flow.volume : sum), 0);
  return { ...recorded[0], volume, recorded: true };
}

function gasInStore(held: Case, { stock = 0, finished, openFrom }: Accounts): number {
  if (finished || stock === 0 || flowsOf(held.contract)?.sign !== 1) return 0;
  const priceOn = pricesOf(held);
  const today = toDay(held.valuationDate);
  const day = [
    Math.max(today, toDay(held.contract.firstDay), toDay(held.market.openFrom ?? held.valuationDate)),
    toDay(openFrom),
  ].find((each) => !Number.isNaN(priceOn(each)));
  return day === undefined ? 0 : stock * priceOn(day) * resolveDiscounting(held.market, today).factor(day);
}

/** `valuation` is that of the open days, if there are any. */
export function positionOf(held: Case, accounts: Accounts, valuation: Valuation | undefined): Position {
  const { stock, openFrom, finished, unrecordedFrom, fee, hedges, cash, unsettled, earned } = accounts;
  const open = valuation?.value ?? 0;
  const gas = gasInStore(held, accounts);
  const sale = plannedSale(held, stock ?? 0, valuation);
  const [recorded, nominations] = [recordedFlows(held), advisedFlows(held, valuation)];
  return {
    ...{ stock, openFrom, finished, unrecordedFrom },
    ...{ gasInStore: gas, restOfContract: open - gas, fee, hedges, value: open - fee + hedges },
    ...{ unsettled, cash, earned, total: open + balanceOf(accounts) },
    ...{ parts: valuePartsOf(accounts, sale.worth, valuation), stockPrice: sale.price },
    ...{
      recorded,
      nominations,
      nomination: firstNomination(recorded, nominations),
      ladder: nextLadder(held, valuation),
    },
    ...hedgingOf(held, valuation, [...recorded, ...nominations]),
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

/** As `valueCase`. Terms that cannot be met are often only days that were not recorded, so a refusal names those too. */
export function valueOpenDays(held: Case, context: EngineContext): Valuation {
  try {
    return valueCase(held, context);
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problem.kind !== 'input') throw error;
    const { unrecordedFrom } = ledgerStateOf(held);
    if (!unrecordedFrom) throw error;
    throw new ProblemError({ ...error.problem, message: `${error.message} ${unrecordedMessage(unrecordedFrom)}` });
  }
}

/** As `valueCase`, and with the position where the case has a ledger. */
export function valuePosition(valued: Case, context: EngineContext): HeldValuation {
  if (!valued.ledger) return valueCase(valued, context);
  const accounts = accountsOf(valued);
  return withPosition(valued, accounts, valueOpenDays(valued, context));
}
