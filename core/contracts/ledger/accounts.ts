import { toDay, toIso, type Day, type IsoDay } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import type { Case } from '../../case/schema';
import { resolveDiscounting, type Discounting } from '../../market/discount';
import { listDays } from '../../market/periods';
import { QUOTES_FIELD } from '../../market/quotes';
import { flowsOf } from '../contract-types';
import { feePayments } from '../fee';
import { pricesOf } from '../spot';
import { termsOverTime } from './amendments';
import { CASH_KINDS, pastCash, type CashKind, type Payment } from './cash';
import { deliveriesOf, isOpen, type Delivery } from './hedges';
import { nominatedDays, openingDate, ledgerStateOf, type LedgerState } from './index';
import { PastSpot } from './spot';

/** All the money of a held contract but the value of its open days. What is paid is negative, except `fee`. */
export interface Accounts extends LedgerState {
  /** Today's worth of the fee for the days from the valuation date on. */
  fee: number;
  /** Today's worth of what the hedges still deliver. */
  hedges: number;
  /** Paid and received so far. It earns no interest. */
  cash: number;
  /** Today's worth of what past days have earned or run up, but is paid later. */
  unsettled: number;
  /** The last two together, by kind. */
  earned: Record<CashKind, number>;
  warnings: string[];
  notes: string[];
}

function hedgeValue(held: Case, open: Delivery[], discounting: Discounting): number {
  const priceOn = pricesOf(held);
  return open.reduce((sum, { day, paidOn, volume, cost }) => {
    const worth = volume === 0 ? 0 : volume * priceOn(day);
    if (Number.isNaN(worth)) {
      const remedy = day === discounting.valuationDay ? "Give today's spot price" : 'Add a quote that covers it';
      throw inputError(`The curve has no price for ${toIso(day)}, when a hedge delivers. ${remedy}.`, QUOTES_FIELD);
    }
    return sum + discounting.factor(paidOn) * (worth - cost);
  }, 0);
}

/** The days without a row that lie before a later row that counts. */
export function skippedDays(held: Case): Day[] {
  const { lastDay } = nominatedDays(held);
  const dates = (held.ledger?.flows ?? []).filter(({ date }) => date <= lastDay);
  const recorded = new Set(dates.map(({ date }) => toDay(date)));
  const first = toDay(openingDate(held));
  const days = Array.from({ length: Math.max(first, ...recorded) - first }, (_, at) => first + at);
  return days.filter((day) => !recorded.has(day));
}

function ledgerNotes(held: Case): string[] {
  const { contract, ledger = {}, valuationDate } = held;
  const skipped = skippedDays(held);
  const { flows = [], hedges = [], openingPrice } = ledger;
  const { lastDay } = nominatedDays(held);
  const later =
    flows.filter(({ date }) => date > lastDay).length +
    hedges.filter(({ tradeDate }) => tradeDate > valuationDate).length;
  const { stock = 0, sign = 0 } = flowsOf(contract) ?? {};
  return [
    later > 0 &&
      `The ledger has ${figure(later)} ${later === 1 ? 'row' : 'rows'} for later than the trade date ${valuationDate}, not counted yet.`,
    skipped.length > 0 &&
      `The ledger has no flow for ${listDays(skipped)}, so no gas counts as having moved then. If gas did flow, record it.`,
    sign * stock > 0 &&
      openingPrice === undefined &&
      `The ledger opens with ${figure(stock)} in store at no price, so the P&L counts that gas as free. Give its cost in the ledger.`,
  ].filter((note) => note !== false);
}

/** The fee for the gas days from `from` to `to`, each under the terms that held on it. */
function feeFor(held: Case, from: IsoDay, to = '9'): Payment[] {
  return termsOverTime(held).flatMap(({ contract, ...span }) => {
    const [first, last] = [[from, span.from ?? from].sort()[1], [to, span.through ?? to, contract.lastDay].sort()[0]];
    return feePayments(contract, first, last).map(({ day, amount }) => ({
      kind: 'fee' as const,
      day,
      amount: -amount,
    }));
  });
}

function hedgePayment({ day, paidOn, volume, cost, periods, finalPrice }: Delivery, spot: PastSpot): Payment {
  const price =
    finalPrice ??
    (periods.size === 0 || volume === 0
      ? 0
      : spot.on(
          day,
          [...periods].map((period) => `the hedge that delivers in ${period}`),
        ));
  return { kind: 'hedges', day: paidOn, amount: volume * price - cost };
}

/** Hedges settle day by day against the spot price and are paid when the contract's gas is, unless they are cash-settled. */
export function accountsOf(held: Case): Accounts {
  const today = toDay(held.valuationDate);
  const firstOpenDay = toDay(nominatedDays(held).firstDay);
  const discounting = resolveDiscounting(held.market, today);
  const state = ledgerStateOf(held);
  const spot = new PastSpot(held);
  const past = pastCash(held, state, spot);
  const deliveries = deliveriesOf(held);
  const payments = [
    ...past.payments,
    ...feeFor(held, openingDate(held), toIso(today - 1)),
    ...deliveries.filter((each) => !isOpen(each, firstOpenDay)).map((each) => hedgePayment(each, spot)),
  ];
  const worthOf = (counts: (payment: Payment) => boolean): number =>
    payments
      .filter(counts)
      .reduce((sum, { day, amount }) => sum + amount * discounting.factor(Math.max(day, today)), 0);
  const earned = CASH_KINDS.map((each) => [each, worthOf(({ kind }) => kind === each)]);
  const open = deliveries.filter((each) => isOpen(each, firstOpenDay));
  const { warnings, notes } = spot.remarks();
  return {
    ...state,
    fee: feeFor(held, held.valuationDate).reduce((sum, { day, amount }) => sum - amount * discounting.factor(day), 0),
    hedges: hedgeValue(held, open, discounting),
    cash: worthOf(({ day }) => day <= today),
    unsettled: worthOf(({ day }) => day > today),
    earned: Object.fromEntries(earned) as Accounts['earned'],
    warnings: [...past.warnings, ...warnings],
    notes: [...notes, ...ledgerNotes(held)],
  };
}

/** With the value of the open days, this is the profit since the start. */
export function balanceOf({ fee, hedges, cash, unsettled }: Accounts): number {
  return cash + unsettled + hedges - fee;
}
