import { monthOf, toDay, toIso, type Day } from '../../case/days';
import { LIMITS } from '../../case/limits';
import { figure, inputError } from '../../case/problem';
import type { Case, Hedge, Ledger } from '../../case/schema';
import { expiriesOf } from '../../market/conventions/expiries';
import { monthsIn } from '../../market/conventions/month-prices';
import { parsePeriod, periodLabel, PERIOD_EXAMPLES, type Period } from '../../market/periods';
import { settlementDayOf } from '../contract-types';

/** What hedges deliver on one day and pay for on another: the net volume bought, and its net price in money. */
export interface Delivery {
  day: Day;
  paidOn: Day;
  volume: number;
  cost: number;
  /** The hedges' periods, as they are written. */
  periods: Set<string>;
  /** For a cash-settled hedge whose future has expired: the price at which it ended. */
  finalPrice?: number;
}

type Hedged = Pick<Case, 'ledger' | 'valuationDate' | 'contract'> & { market?: Pick<Case['market'], 'calendar'> };

function deliveryDays(hedge: Hedge, field: string): Period {
  const days = parsePeriod(hedge.period);
  if (!days) {
    const cause = `which names no delivery period. Write it like ${PERIOD_EXAMPLES}`;
    throw inputError(`${field}.period is ${JSON.stringify(hedge.period)}, ${cause}.`, `${field}.period`);
  }
  if (days.firstDay < toDay(hedge.tradeDate)) {
    const cause = `after its delivery starts on ${toIso(days.firstDay)}. Write a balance like ${hedge.tradeDate} to ${toIso(Math.max(days.lastDay, toDay(hedge.tradeDate)))}`;
    throw inputError(`${field}.tradeDate is ${hedge.tradeDate}, ${cause}.`, `${field}.tradeDate`);
  }
  if (days.lastDay - toDay(hedge.tradeDate) > LIMITS.horizonDays) {
    const cause = `more than ${figure(LIMITS.horizonDays)} days after it was traded`;
    throw inputError(`${field} delivers until ${toIso(days.lastDay)}, ${cause}.`, field);
  }
  return days;
}

/** Throws for the first hedge whose period cannot be read, or does not fit its trade date. */
export function checkHedges({ hedges = [] }: Ledger = {}): void {
  hedges.forEach((hedge, index) => deliveryDays(hedge, `ledger.hedges[${index}]`));
}

/** When a cash-settled hedge's month is paid, and at what price once that is known. */
function finalSettlement(
  { ledger, valuationDate, market }: Hedged,
  month: Period,
  field: string,
): Pick<Delivery, 'paidOn' | 'finalPrice'> {
  const name = monthOf(month.firstDay);
  const known = ledger?.finalSettlements?.find((each) => each.month === name && each.date <= valuationDate);
  if (known) return { paidOn: toDay(known.date), finalPrice: known.price };
  const today = toDay(valuationDate);
  if (month.firstDay > today) return { paidOn: Math.max(today, expiriesOf(market?.calendar).future(month.firstDay)) };
  const cause = `but the final settlement of ${periodLabel(month)} is not known. Import the futures prices of its last trading day, or give it in ledger.finalSettlements`;
  throw inputError(`${field} is settled in cash, ${cause}.`, 'ledger.finalSettlements');
}

/** In date order. A hedge delivers evenly, and is not held before its trade date. */
export function deliveriesOf(held: Hedged): Delivery[] {
  // Many deals share a few periods, so each period is spread over its days once.
  const netted = new Map<string, { hedge: Hedge; field: string; days: Period; volume: number; cost: number }>();
  held.ledger?.hedges?.forEach((hedge, index) => {
    const field = `ledger.hedges[${index}]`;
    const days = deliveryDays(hedge, field);
    if (hedge.tradeDate > held.valuationDate) return;
    const key = `${hedge.settlement === 'final'} ${hedge.period}`;
    const net = netted.get(key) ?? { hedge, field, days, volume: 0, cost: 0 };
    net.volume += hedge.volume;
    net.cost += hedge.volume * hedge.price;
    netted.set(key, net);
  });

  const deliveries = new Map<number, Delivery>();
  for (const { hedge, field, days, volume, cost } of netted.values()) {
    const count = days.lastDay - days.firstDay + 1;
    for (const month of monthsIn(days)) {
      const final = hedge.settlement === 'final' ? finalSettlement(held, month, field) : undefined;
      for (let day = Math.max(month.firstDay, days.firstDay); day <= Math.min(month.lastDay, days.lastDay); day++) {
        const key = 2 * day + Number(final !== undefined);
        const delivery = deliveries.get(key) ?? {
          ...{ day, volume: 0, cost: 0, periods: new Set<string>() },
          ...(final ?? { paidOn: settlementDayOf(held.contract, day) }),
        };
        delivery.volume += volume / count;
        delivery.cost += cost / count;
        if (volume !== 0) delivery.periods.add(hedge.period);
        deliveries.set(key, delivery);
      }
    }
  }
  return [...deliveries.values()].sort((a, b) => a.day - b.day);
}

/** Whether a delivery's price is still the curve's, and not a past spot price or a final settlement. */
export function isOpen({ day, finalPrice }: Delivery, firstOpenDay: Day): boolean {
  return day >= firstOpenDay && finalPrice === undefined;
}

/** The volume that the hedges still deliver on each day. */
export function openVolumes(held: Hedged, firstOpenDay: Day): Map<Day, number> {
  const volumes = new Map<Day, number>();
  for (const delivery of deliveriesOf(held)) {
    if (isOpen(delivery, firstOpenDay)) volumes.set(delivery.day, (volumes.get(delivery.day) ?? 0) + delivery.volume);
  }
  return volumes;
}
