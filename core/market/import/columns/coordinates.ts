/** Which columns give a price its trade date and its delivery period. */
import { inputError } from '../../../case/problem';
import type { SpotDating } from '../../prices';
import { parsePeriod } from '../../periods';
import { datedBy, preferring } from '../cells/headings';
import type { Classifier } from '../cells/times';
import { valuesIn, type Table } from '../layout/table';
import type { Reading } from '../reading';
import { spotProductColumn } from './spot-products';
import { type TimeColumn, timeColumns, ask, clockColumn, varies } from './time-columns';

export interface Coordinates {
  /** A spot price has only this. */
  traded?: number;
  /** The first that names a period gives it. */
  deliveries: number[];
  /** With it, the first of `deliveries` is where a period starts. */
  end?: number;
  /** How long each row delivers: `Month`, `Quarter`, `Weekend`. */
  tenor?: number;
  /** The time of day, or the hour. */
  clock?: number;
  /** A day in the contract's life, which tells the decade of `NGJ7`. */
  expiry?: number;
  /** Of spot prices: `DA`, `Weekend` and the like. */
  product?: number;
  /** Of spot prices: the first and the last of the gas days that each is for. */
  firstGasDay?: number;
  lastGasDay?: number;
}

/** For spot prices: their dates, which may be months. */
export function spotCoordinates(table: Table, reading: Reading, kindOf: Classifier): Coordinates {
  const times = timeColumns(table, kindOf);
  const labels = times.filter(({ holds }) => holds === 'labels');
  const dates = times.filter(({ holds, role }) => holds === 'dates' && (role !== 'expiry' || labels.length === 0));
  const isMonthly = ({ column }: TimeColumn): boolean =>
    valuesIn(table.rows, column)
      .map(parsePeriod)
      .every((period) => !period || period.lastDay - period.firstDay < 31);
  const offered = dates.length > 0 || table.rows.length < 3 ? dates : labels.filter(isMonthly);
  const likely = preferring(
    offered.filter((time) => varies(table, time)),
    ({ role }) => role !== 'end' && role !== 'expiry',
  );
  if (offered.length === 0 || (likely.length === 0 && labels.some((time) => varies(table, time)))) {
    throw inputError(
      'No column holds a different date in each row. A spot history needs a row for each day. A list of months or quarters is a forward curve.',
    );
  }
  const saying = (dated: SpotDating): TimeColumn[] =>
    likely.filter(({ column }) => datedBy(table.names[column]) === dated);
  const [trades, gasDays] = [saying('trade'), saying('delivery')];
  const both = likely.length === 2 && trades.length === 1 && gasDays.length === 1;
  const traded = ask(table, reading, 'dates', offered, both ? trades : likely.length > 0 ? likely : offered);
  const firstGasDay = gasDays.length === 1 && (both || gasDays[0].column === traded) ? gasDays[0].column : undefined;
  return {
    traded,
    deliveries: [],
    clock: clockColumn(table, times),
    product: spotProductColumn(table),
    firstGasDay,
    lastGasDay: firstGasDay === undefined ? undefined : dates.find(({ role }) => role === 'end')?.column,
  };
}

export function columnsOf(coordinates: Coordinates): number[] {
  const { traded, deliveries, end, tenor, clock, expiry, firstGasDay, lastGasDay } = coordinates;
  return [...deliveries, traded, end, tenor, clock, expiry, firstGasDay, lastGasDay].filter(
    (column) => column !== undefined,
  );
}
