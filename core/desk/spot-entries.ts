/** The spot prices that can be typed for one trade date of a hub. */
import { toDay, toIso, type IsoDay } from '../case/days';
import { datesOf, tradingDaysOf, withDating } from '../market/conventions/gas-days';
import { packageOf } from '../market/conventions/packages';
import type { Period } from '../market/periods';
import type { SpotKind, SpotPrice } from '../market/prices';
import { conventionsOf, type Hub } from './hub';

/** `date` and `kind` are those under which the price is stored. */
export interface SpotEntry extends Omit<SpotPrice, 'price'> {
  /** Absent while the hub does not know what its dates mean. */
  product?: SpotKind;
  gasDays: Period;
}

/** A product that the hub has by gas day is edited day by day, since those prices would outrank the typed one. */
export function spotEntries(hub: Hub, stored: SpotPrice[], date: IsoDay): SpotEntry[] {
  const day = toDay(date);
  const ownDay = { firstDay: day, lastDay: day };
  if (!hub.spotDated && stored.length > 0 && stored.every(({ kind }) => !kind)) return [{ date, gasDays: ownDay }];
  const conventions = conventionsOf(hub);
  const near = stored.filter((price) => Math.abs(toDay(price.date) - day) < 14);
  const trades = tradingDaysOf(withDating(near, hub.spotDated), conventions);
  const { dayAhead, weekend } = packageOf(day, conventions, trades);
  const has = (at: IsoDay, kind?: SpotKind): boolean => near.some((price) => price.date === at && price.kind === kind);
  const entry = (at: IsoDay, product: SpotKind): SpotEntry => {
    const undated =
      !has(at, product) && has(at) && withDating([{ date: at, price: 0 }], hub.spotDated)[0].kind === product;
    const { firstDay, lastDay } = datesOf({ date: at, kind: product, price: 0 }, conventions, trades);
    return { date: at, kind: undated ? undefined : product, product, gasDays: { firstDay, lastDay } };
  };
  const entriesOf = (product: SpotKind, { firstDay, lastDay }: Period): SpotEntry[] => {
    const days = Array.from({ length: lastDay - firstDay + 1 }, (_, at) => entry(toIso(firstDay + at), 'gas-day'));
    return days.some((one) => has(one.date, one.kind)) ? days : [entry(date, product)];
  };
  const apart = weekend && (conventions.packages === 'weekend' || has(date, 'weekend'));
  const traded = trades(day)
    ? [...(apart ? entriesOf('weekend', weekend) : []), ...entriesOf('day-ahead', dayAhead)]
    : [];
  return [...new Map(traded.map((one) => [`${one.date} ${one.kind}`, one])).values(), entry(date, 'within-day')];
}
