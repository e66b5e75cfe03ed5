/** One day's curve with a date such as `05/03/2027`, which no other date of the file helps to read. */
import { toDay } from '../../../case/days';
import type { DateOrder } from '../../dates';
import { isRelative } from '../cells/relative';
import { cellDates, isDate, splitStamp } from '../cells/times';
import { valuesIn, type Table } from '../layout/table';
import { quoted, type Reading } from '../reading';
import type { Coordinates } from './coordinates';
import { instrumentsIn } from './filters';

/** An exchange's list starts with a month that begins within this many days. */
const FRONT_DAYS = 35;
/** A list that starts later than this is a likelier misreading than the other. */
const FAR_DAYS = 62;

/**
 * The order that the contracts or the wanted trade date settle. It is `needless` where they do not, but every period
 * names its own days.
 */
export function loneDateOrder(
  table: Table,
  coordinates: Coordinates,
  reading: Reading,
): DateOrder | 'needless' | undefined {
  const { traded, deliveries, end, expiry } = coordinates;
  const { dateOrder, tradeDate } = reading.options;
  if (traded === undefined || deliveries.length === 0 || dateOrder !== undefined) return undefined;
  const days = new Set(
    valuesIn(table.rows, traded)
      .filter(isDate)
      .map((cell) => splitStamp(cell).day),
  );
  const [written = ''] = days;
  const { dmy, mdy } = cellDates(written);
  if (days.size !== 1 || dmy === undefined || mdy === undefined || dmy === mdy || written.includes('.'))
    return undefined;
  const others = [deliveries[0], end, expiry].flatMap((column) =>
    column === undefined ? [] : valuesIn(table.rows, column),
  );
  if (others.map(cellDates).some((readings) => readings.dmy !== readings.mdy)) return undefined;

  const named = [...instrumentsIn(table.rows, deliveries[0]).values()].map(({ delivery }) => delivery);
  const [first] = named.flatMap((period) => (isRelative(period) ? [] : [period])).sort((a, b) => a.lastDay - b.lastDay);
  const fits = (day: number, other: number): boolean => {
    if (tradeDate !== undefined) return day === toDay(tradeDate);
    const near = first !== undefined && day <= first.lastDay && first.firstDay - day <= FRONT_DAYS;
    return near && (other > first.lastDay || first.firstDay - other > FAR_DAYS);
  };
  const order = fits(dmy, mdy) ? 'dmy' : fits(mdy, dmy) ? 'mdy' : undefined;
  if (order === undefined) return named.some(isRelative) ? undefined : 'needless';
  reading.notes.push(
    `${quoted(written)} is read ${order === 'dmy' ? 'day' : 'month'} first, which fits the contracts.`,
  );
  return order;
}
