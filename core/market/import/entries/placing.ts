/** Reads each row's trade date and delivery period from the columns that hold them. */
import { endOfMonth, toIso, type Day } from '../../../case/days';
import type { SpotKind } from '../../prices';
import { plainText, type DateOrder } from '../../dates';
import { stripAround } from '../../periods';
import { isHeaded, roleOf } from '../cells/headings';
import { isRelative, promptNamed, rolling, yearlessNamed, type Delivery } from '../cells/relative';
import type { Instrument } from '../cells/symbols';
import { isTenor, tenorMonths } from '../cells/tenors';
import { cellDates, isDate, splitStamp } from '../cells/times';
import type { Coordinates } from '../columns/coordinates';
import { instrumentsIn } from '../columns/filters';
import { cellAt, type Table, textAt } from '../layout/table';
import { type Row, groupedBy, remembering, quoted } from '../reading';
import type { Cell } from '../types';

/** A price with its coordinates. Its product is the one that was chosen. */
export interface Entry {
  row: Row;
  price: number;
  /** For a spot price, its date. */
  traded?: Day;
  /** The time of that day, in minutes. */
  minute?: number;
  delivery?: Delivered;
  /** Where the table has an end column: the last day of what that names. */
  end?: Delivered;
  /** The months that a tenor column gives it. */
  months?: number;
  /** The time of delivery, where the table has a column for it. */
  hour?: number;
  expiry?: Day;
}

/** A cell that names a delivery. */
export interface Delivered {
  text: string;
  days: Delivery;
  /** The time of day that a date came with, in minutes. */
  minute?: number;
  /** Whether it is a prompt product with its date, and so never a mark for a month. */
  prompt?: boolean;
  /** The spot product that its row names. */
  spot?: SpotKind;
  /** Whether its column is headed as the start of a delivery. */
  starts?: boolean;
}

/** Names that a period was picked out of count where they are the rule, or where their product has several. */
function sureInstruments(rows: Row[], column: number): Map<string, Instrument> {
  const instruments = instrumentsIn(rows, column);
  const picked = [...instruments].filter(([, { amongWords }]) => amongWords);
  if (picked.length > instruments.size / 2) return instruments;
  const products = groupedBy([...instruments.values()], ({ product }) => plainText(product));
  for (const [text, { product }] of picked)
    if (products.get(plainText(product))?.length === 1) instruments.delete(text);
  return instruments;
}

function deliveryReader(table: Table, column: number, order: DateOrder): (cell: Cell) => Delivered | undefined {
  const instruments = sureInstruments(
    table.rows.filter((row) => splitStamp(cellAt(row, column)).minute === undefined),
    column,
  );
  const counted = isHeaded(table.names[column], 'nearby');
  const starts = roleOf(table.names[column]) === 'start';
  return remembering((cell: Cell) => {
    const text = String(cell);
    const readings = cellDates(cell);
    const day = readings[order];
    if (day !== undefined)
      return { text, days: { firstDay: day, lastDay: day }, minute: splitStamp(cell).minute, starts };
    if ((readings.dmy ?? readings.mdy ?? readings.ymd) !== undefined) return undefined;
    const place = counted && /^\d{1,3}$/.test(text) ? rolling('m', Number(text)) : undefined;
    const days = place ?? instruments.get(text)?.delivery ?? yearlessNamed(plainText(text));
    const spot = days && isRelative(days) ? days.spot : undefined;
    return days && { text, days, spot, prompt: promptNamed(plainText(text)) !== undefined };
  });
}

function minuteOfClock(cell: Cell): number | undefined {
  const hour = /^(?:he? ?)?(\d\d?)(?: ?- ?\d\d?)?$/i.exec(String(cell));
  return hour ? 60 * Number(hour[1]) : /^0\.\d+$/.test(String(cell)) ? 1440 * Number(cell) : splitStamp(cell).minute;
}

/** Gives each row its coordinates, or says why it has none. */
export function placer(
  table: Table,
  coordinates: Coordinates,
  order: DateOrder,
): (row: Row) => Omit<Entry, 'price'> | string {
  const { traded, deliveries, end, tenor, clock, expiry, product, firstGasDay, lastGasDay } = coordinates;
  const readers = deliveries.map((column) => deliveryReader(table, column, order));
  const endOf = end === undefined ? undefined : deliveryReader(table, end, order);
  const monthOf =
    deliveries.length === 0 && traded !== undefined
      ? remembering((column: number) => deliveryReader(table, column, order))
      : undefined;
  const stampOf = remembering((cell: Cell) => ({ day: cellDates(cell)[order], minute: splitStamp(cell).minute }));
  const [clockOf, monthsOf] = [remembering(minuteOfClock), remembering(tenorMonths)];
  const knownTenor = remembering(isTenor);
  const promptOf = remembering((text: string): Delivered | undefined => {
    const days = promptNamed(plainText(text));
    return days && { text, days, prompt: true, spot: isRelative(days) ? days.spot : undefined };
  });

  const deliveryOf = (row: Row): Delivered | undefined => {
    let named: Delivered | undefined;
    for (let at = 0; !named && at < readers.length; at++) named = readers[at](cellAt(row, deliveries[at]));
    if (tenor === undefined || monthsOf(textAt(row, tenor)) || (end !== undefined && named)) return named;
    // `Weekend` beside a date, or `Balance of month` beside its month, names the days together with it.
    const { days } = named ?? {};
    const rest =
      days && !isRelative(days) && days.firstDay === days.lastDay ? toIso(days.firstDay) : textAt(row, deliveries[0]);
    return promptOf(`${textAt(row, tenor)} ${rest}`) ?? named;
  };
  const monthAfter = remembering((cell: Cell): Delivered | undefined => {
    const { day } = stampOf(cell);
    return day === undefined ? undefined : { text: String(cell), days: stripAround(endOfMonth(day) + 1, 1) };
  });
  const products = product === undefined ? undefined : instrumentsIn(table.rows, product);
  const gasDaysOf = (row: Row): Pick<Entry, 'delivery' | 'end'> => {
    const [first, last] = [firstGasDay, lastGasDay].map((column) => {
      const { day } = stampOf(cellAt(row, column ?? -1));
      return day === undefined ? undefined : { text: '', days: { firstDay: day, lastDay: day } };
    });
    const text = textAt(row, product ?? -1);
    const days = products?.get(text)?.delivery;
    return first && (last || firstGasDay !== traded) && (last || !days || isRelative(days))
      ? { delivery: { ...first, spot: days && isRelative(days) ? days.spot : undefined }, end: last }
      : { delivery: days && { text, days, spot: isRelative(days) ? days.spot : undefined } };
  };
  const unread = (cell: Cell, what: string): string =>
    cell === '' ? `No ${what}.` : `${quoted(cell)} is not a ${what}.`;

  return (row) => {
    const stamp = traded === undefined ? undefined : stampOf(cellAt(row, traded));
    const time = clock === undefined ? undefined : clockOf(cellAt(row, clock));
    if (traded !== undefined && monthOf) {
      const month = stamp?.day === undefined ? monthOf(traded)(cellAt(row, traded))?.days : undefined;
      const monthly = month && !isRelative(month) && month.lastDay - month.firstDay < 31 ? month.firstDay : undefined;
      const day = stamp?.day ?? monthly;
      if (day === undefined) return unread(cellAt(row, traded), 'date');
      return { row, traded: day, minute: time ?? stamp?.minute, ...gasDaysOf(row) };
    }
    const delivery =
      deliveries.length === 1 && deliveries[0] === expiry ? monthAfter(cellAt(row, expiry)) : deliveryOf(row);
    if (!delivery) return unread(cellAt(row, deliveries[0]), end === undefined ? 'delivery period' : 'date');
    const length = tenor === undefined || end !== undefined ? '' : textAt(row, tenor);
    if (length !== '' && !knownTenor(length) && isDate(delivery.text))
      return `Cavern does not know how long a ${quoted(length)} delivers. Give the row an end date.`;
    const started = end !== undefined && delivery.text === textAt(row, deliveries[0]);
    const ending = started ? endOf?.(cellAt(row, end)) : undefined;
    if (started && !ending) return unread(cellAt(row, end), 'date');
    return {
      row,
      traded: stamp?.day,
      minute: stamp?.minute ?? time,
      delivery,
      end: ending,
      months: tenor === undefined ? undefined : monthsOf(textAt(row, tenor)),
      hour: time ?? delivery.minute,
      expiry: expiry === undefined ? undefined : stampOf(cellAt(row, expiry)).day,
    };
  };
}
