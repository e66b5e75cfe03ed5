/** Which columns give a quote its delivery period and its trade date. */
import { calendarOf, toDay, type Day } from '../../../case/days';
import { inputError } from '../../../case/problem';
import { PERIOD_EXAMPLES } from '../../periods';
import { mayBeExpiry } from '../../conventions/expiries';
import { instrumentsNamed } from '../cells/instruments';
import { headed, isHeaded, preferring } from '../cells/headings';
import { isRelative } from '../cells/relative';
import { isTenor } from '../cells/tenors';
import type { Classifier } from '../cells/times';
import { sampleOf, textAt, valuesIn, type Table } from '../layout/table';
import { type Reading, listed, quoted, historyError, placeOf } from '../reading';
import type { Coordinates } from './coordinates';
import { type TimeColumn, ask, varies, daysIn, timeColumns, standing, clockColumn } from './time-columns';

type Deliveries = Pick<Coordinates, 'deliveries' | 'end' | 'expiry'>;

const SURENESS = ['labels', 'relatives', 'names', 'numbers'];

/** Of columns that name contracts, the one to read and those that stand in where it is blank. */
function instrumentColumns(table: Table, named: TimeColumn[], reading: Reading): number[] {
  const sample = sampleOf(table.rows);
  const ranked = preferring(named, (time) => varies(table, time)).sort(
    (a, b) => SURENESS.indexOf(a.holds) - SURENESS.indexOf(b.holds),
  );
  const rivals = preferring(
    ranked.filter(({ holds }) => holds === ranked[0].holds),
    ({ role }) => role !== 'expiry',
  );
  const periods = rivals.map(({ column }) => {
    const instruments = instrumentsNamed(valuesIn(sample, column));
    return sample
      .map((row) => instruments.get(textAt(row, column))?.delivery)
      .map((delivery) => delivery && !isRelative(delivery) && `${delivery.firstDay} ${delivery.lastDay}`);
  });
  const agree = periods.every((own) =>
    own.every((period, at) => !period || !periods[0][at] || period === periods[0][at]),
  );
  const first =
    agree || ranked[0].holds !== 'labels' ? rivals[0].column : ask(table, reading, 'delivery periods', rivals, rivals);
  return [
    first,
    ...ranked
      .filter(({ column, holds }) => column !== first && holds !== 'numbers' && agree)
      .map(({ column }) => column),
  ];
}

/** Of columns of dates, the one or two that hold delivery days. */
function deliveryDates(table: Table, dates: TimeColumn[], reading: Reading): Deliveries {
  const sample = sampleOf(table.rows);
  const opensMonths = ({ column }: TimeColumn): boolean =>
    sample.every(
      (row) => daysIn(row, column).length === 0 || daysIn(row, column).some((day) => calendarOf(day).dayOfMonth === 1),
    );
  const possible = dates.filter((time) => time.role !== 'trade' && (time.role !== 'expiry' || opensMonths(time)));
  const expiry = dates.find(({ role }) => role === 'expiry');
  if (expiry && !possible.some((time) => time.role !== 'stamp' && (time.role !== 'unsaid' || opensMonths(time)))) {
    if (dates.length > 1 && sample.every((row) => daysIn(row, expiry.column).some(mayBeExpiry))) {
      reading.warnings.push(
        `No column names the contracts, so each is taken to deliver in the month after its ${quoted(table.names[expiry.column])}, as a monthly gas future does.`,
      );
      return { deliveries: [expiry.column], expiry: expiry.column };
    }
    throw inputError(
      `No column holds delivery periods: ${quoted(table.names[expiry.column])} holds expiries. Add a column of contracts, written like ${PERIOD_EXAMPLES}.`,
    );
  }
  if (possible.length === 0) {
    if (dates.length > 0 && (varies(table, dates[0]) || table.rows.length === 1))
      throw historyError(
        `${quoted(table.names[dates[0].column])} holds trade dates, and no column holds delivery periods`,
      );
    throw inputError(`No column holds delivery periods. The columns are ${listed(table.names)}.`);
  }
  const said = preferring(
    preferring(possible, ({ role }) => role !== 'stamp'),
    ({ role }) => role !== 'unsaid',
  );
  let likely = preferring(
    preferring(said, (time) => varies(table, time)),
    ({ role }) => role !== 'end',
  );
  if (likely.length === 2 && likely.every(({ role }) => role === 'unsaid')) {
    const [first, second] = likely;
    const fewer = (time: TimeColumn): boolean => valuesIn(table.rows, time.column).length <= table.rows.length / 2;
    // Trade dates repeat for each month that was priced on them.
    if (opensMonths(second) && !opensMonths(first) && fewer(first)) likely = [second];
    else if (!table.header) return { deliveries: [first.column], end: second.column };
  }
  if (!table.header && table.rows.length === 1 && possible.length === 2)
    return { deliveries: [possible[0].column], end: possible[1].column };
  return { deliveries: [ask(table, reading, 'delivery periods', possible, likely)] };
}

/** Each contract's one date is the day of its price if it is past, lies where an expiry would, and is headed just `Date`. */
function datesFinalSettlements(table: Table, column: number, { options }: Reading): boolean {
  const { tradeDate, today = options.asOf } = options;
  const isPast = (day: Day): boolean => today === undefined || day <= toDay(today);
  return (
    tradeDate === undefined &&
    isHeaded(table.names[column], /^(?:date|datum|day|time ?stamp|time)$/) &&
    sampleOf(table.rows)
      .map((row) => daysIn(row, column))
      .every((days) => days.length === 0 || days.some((day) => mayBeExpiry(day) && isPast(day)))
  );
}

/** For quotes: where their delivery periods are, and their trade dates if the table has any. */
export function quoteCoordinates(table: Table, reading: Reading, kindOf: Classifier): Coordinates {
  const times = timeColumns(table, kindOf);
  const sample = sampleOf(table.rows);
  const tenor = [...table.names.keys()].find((column) => {
    const values = valuesIn(
      sample.filter((row) => times.some((time) => kindOf(row.cells[time.column]) !== 'other')),
      column,
    );
    // A word that is not known must not cost the other rows their tenors.
    return values.filter(isTenor).length > values.length / 2;
  });
  const dates = times.filter(({ holds }) => holds === 'dates');
  // Beside dates that say they are delivery days, `Day-ahead` is only a tenor.
  const dated = dates.some(({ role }) => role === 'start' || role === 'delivery');
  const named = times.filter(({ holds, column }) => holds !== 'dates' && !(column === tenor && dated));
  const { dateColumn } = reading.options;
  const wanted = dateColumn === undefined ? undefined : placeOf(dateColumn, table.names, 'column');
  const wantedTrade = dates.find(
    ({ column, role }) => column === wanted && (role === 'trade' || table.melted) && times.length > 1,
  );
  const [start, end] = (['start', 'end'] as const).map(
    (role) => times.find((time) => time.role === role && time.holds !== 'numbers')?.column,
  );

  const delivery = ((): Deliveries => {
    if (wanted !== undefined && !wantedTrade)
      return {
        deliveries: [
          ask(
            table,
            reading,
            'delivery periods',
            times.filter(({ role }) => role !== 'trade'),
            [],
          ),
        ],
      };
    if (start !== undefined && end !== undefined) {
      return {
        deliveries: [
          start,
          ...named.map(({ column }) => column).filter((column) => column !== start && column !== end),
        ],
        end,
      };
    }
    if (
      named.length === 0 ||
      (named.every(({ holds }) => holds === 'numbers') &&
        dates.some(({ role }) => role !== 'trade') &&
        !headed(table, [named[0].column], 'nearby').length)
    ) {
      return deliveryDates(table, dates, reading);
    }
    const deliveries = instrumentColumns(table, named, reading);
    // `Jan 27` beside each of its days classes them.
    const finer = dates.find(
      ({ column, role }) =>
        (role === 'unsaid' || role === 'delivery') &&
        !table.melted &&
        standing(sample, column, deliveries[0]) === 'delivery days',
    );
    return { deliveries: finer ? [finer.column] : deliveries };
  })();

  const [first] = delivery.deliveries;
  const free = dates.filter(({ column }) => column !== first && column !== delivery.end);
  const own = free.filter(
    ({ column, role }) =>
      role === 'expiry' ||
      // Some vendors call a contract's expiry its settlement date.
      ((role !== 'trade' || isHeaded(table.names[column], /^settle/)) &&
        !table.melted &&
        standing(table.rows.slice(0, 2000), column, first) === 'own date' &&
        !(free.length === 1 && datesFinalSettlements(table, column, reading))),
  );
  // Beside `M+1`, a column of dates that is headed `Period` can only hold trade dates.
  const rolls = named.some(({ column, holds }) => column === first && holds !== 'labels');
  const periods = rolls && free.length === 1 && isHeaded(table.names[free[0].column], /^period$/) ? ['delivery'] : [];
  const traded =
    wantedTrade ??
    ['trade', 'stamp', 'unsaid', ...periods].flatMap((role) =>
      free.filter((time) => time.role === role && !own.includes(time)),
    )[0];
  return {
    ...delivery,
    traded: traded?.column,
    expiry: delivery.expiry ?? own[0]?.column,
    tenor: tenor === first ? undefined : tenor,
    clock: clockColumn(table, times),
  };
}
