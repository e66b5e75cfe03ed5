import { toDay, toIso, type Day } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import type { Case } from '../../case/schema';
import type { DailyCurve } from '../../market/curve';
import { resolveDiscounting, type Discounting } from '../../market/discount';
import { QUOTES_FIELD } from '../../market/quotes';
import { flowsOf, settlementDayOf } from '../contract-types';
import { feePayments, presentFee } from '../fee';
import { dailyCurve } from '../spot';
import { CASH_KINDS, pastDealings, type CashKind, type Payment } from './cash';
import { deliveriesOf, type Delivery } from './hedges';
import { openingDate, standingOf, type Standing } from './index';
import { PastSpot } from './spot';

/** All the money of a held contract but the value of its open days. What is paid is negative, except `fee`. */
export interface Accounts extends Standing {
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

/** The price of a day as the case sees it; NaN where it has none. The curve is built only if it is asked for. */
export function pricesOf(valued: Case): (day: Day) => number {
  let curve: DailyCurve | undefined;
  return (day) => {
    curve ??= dailyCurve(valued);
    return curve.prices[day - curve.firstDay] ?? NaN;
  };
}

function hedgeValue(held: Case, open: Delivery[], discounting: Discounting): number {
  const priceOn = pricesOf(held);
  return open.reduce((sum, { day, volume, cost }) => {
    const worth = volume === 0 ? 0 : volume * priceOn(day);
    if (Number.isNaN(worth)) {
      const remedy = day === discounting.valuationDay ? "Give today's spot price" : 'Add a quote that covers it';
      throw inputError(`The curve has no price for ${toIso(day)}, when a hedge delivers. ${remedy}.`, QUOTES_FIELD);
    }
    return sum + discounting.factor(settlementDayOf(held.contract, day)) * (worth - cost);
  }, 0);
}

/** The days without a row that lie before a later row, up to the valuation date. */
function skippedDays(held: Case): Day[] {
  const dates = (held.ledger?.flows ?? []).filter(({ date }) => date <= held.valuationDate);
  const recorded = new Set(dates.map(({ date }) => toDay(date)));
  const first = toDay(openingDate(held));
  const days = Array.from({ length: Math.max(first, ...recorded) - first }, (_, at) => first + at);
  return days.filter((day) => !recorded.has(day));
}

function ledgerNotes(held: Case): string[] {
  const { contract, ledger = {}, valuationDate } = held;
  const skipped = skippedDays(held);
  const { flows = [], hedges = [], openingPrice } = ledger;
  const later = [...flows.map(({ date }) => date), ...hedges.map(({ tradeDate }) => tradeDate)].filter(
    (date) => date > valuationDate,
  );
  const { stock = 0, sign = 0 } = flowsOf(contract) ?? {};
  return [
    later.length > 0 && `Ledger rows dated after ${valuationDate} (${figure(later.length)} of them) do not count yet.`,
    skipped.length > 0 &&
      `Days without a row in the ledger count as days without flow (${figure(skipped.length)} of them, the last ${toIso(Math.max(...skipped))}).`,
    sign * stock > 0 &&
      openingPrice === undefined &&
      `The ledger opens with ${figure(stock)} in store at no price, so the profit since the start counts that gas as free.`,
  ].filter((note) => note !== false);
}

/** Hedges settle day by day against the spot price, and are paid when the contract's gas is. */
export function accountsOf(held: Case): Accounts {
  const { contract } = held;
  const today = toDay(held.valuationDate);
  const discounting = resolveDiscounting(held.market, today);
  const standing = standingOf(held);
  const spot = new PastSpot(held.ledger);
  const dealings = pastDealings(held, standing, spot);
  const deliveries = deliveriesOf(held);
  const payments = [
    ...dealings.payments,
    ...feePayments(contract, openingDate(held), toIso(today - 1)).map(({ day, amount }): Payment => ({
      kind: 'fee',
      day,
      amount: -amount,
    })),
    ...deliveries
      .filter(({ day }) => day < today)
      .map(({ day, volume, cost }): Payment => {
        const amount = (volume === 0 ? 0 : volume * spot.on(day)) - cost;
        return { kind: 'hedges', day: settlementDayOf(contract, day), amount };
      }),
  ];
  const worthOf = (counts: (payment: Payment) => boolean): number =>
    payments
      .filter(counts)
      .reduce((sum, { day, amount }) => sum + amount * discounting.factor(Math.max(day, today)), 0);
  const earned = CASH_KINDS.map((each) => [each, worthOf(({ kind }) => kind === each)]);
  const open = deliveries.filter(({ day }) => day >= today);
  const { warnings, notes } = spot.remarks();
  return {
    ...standing,
    fee: presentFee(contract, discounting),
    hedges: hedgeValue(held, open, discounting),
    cash: worthOf(({ day }) => day <= today),
    unsettled: worthOf(({ day }) => day > today),
    earned: Object.fromEntries(earned) as Accounts['earned'],
    warnings: [...dealings.warnings, ...warnings],
    notes: [...notes, ...ledgerNotes(held)],
  };
}

/** With the value of the open days, this is the profit since the start. */
export function balanceOf({ fee, hedges, cash, unsettled }: Accounts): number {
  return cash + unsettled + hedges - fee;
}
