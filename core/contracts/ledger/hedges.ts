import { toDay, toIso, type Day } from '../../case/days';
import { LIMITS } from '../../case/limits';
import { figure, inputError } from '../../case/problem';
import type { Case, Hedge } from '../../case/schema';
import { parsePeriod, PERIOD_EXAMPLES, type Period } from '../../market/periods';

/** What all the hedges held deliver on one day: the net volume bought, and the net price paid for it in money. */
export interface Delivery {
  day: Day;
  volume: number;
  cost: number;
}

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

/** In date order. A hedge traded after the valuation date is not held yet. */
export function deliveriesOf({ ledger, valuationDate }: Pick<Case, 'ledger' | 'valuationDate'>): Delivery[] {
  const deliveries = new Map<Day, Delivery>();
  ledger?.hedges?.forEach((hedge, index) => {
    const { firstDay, lastDay } = deliveryDays(hedge, `ledger.hedges[${index}]`);
    if (hedge.tradeDate > valuationDate) return;
    const daily = hedge.volume / (lastDay - firstDay + 1);
    for (let day = firstDay; day <= lastDay; day++) {
      const delivery = deliveries.get(day) ?? { day, volume: 0, cost: 0 };
      delivery.volume += daily;
      delivery.cost += daily * hedge.price;
      deliveries.set(day, delivery);
    }
  });
  return [...deliveries.values()].sort((a, b) => a.day - b.day);
}
