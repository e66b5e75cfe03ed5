/** Which columns give a price its trade date and its delivery period. */
import { calendarOf, type Day } from '../../case/days';
import { inputError, type ProblemError } from '../../case/problem';
import { parsePeriod, PERIOD_EXAMPLES, type Period } from '../periods';
import { chooseColumn } from './columns';
import { contractsNamed } from './contracts';
import { headed, isHeaded, preferring, roleOf, type Role } from './headings';
import { groupedBy, listed, placeOf, quoted, type Reading, type Row } from './reading';
import { isRelative } from './relative';
import { countKinds, sampleOf, textAt, valuesIn, type Table } from './table';
import { isTenor } from './tenors';
import { cellDates, splitStamp, type Classifier } from './times';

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
}

interface TimeColumn {
  column: number;
  /** Surest first. `numbers` are years, or places among the nearby futures. */
  holds: 'labels' | 'relatives' | 'names' | 'numbers' | 'dates';
  role: Role;
}

const SURENESS = ['labels', 'relatives', 'names', 'numbers'];
/** A contract expires or starts within this many days of its delivery. */
const NEAR_DELIVERY = 40;

/** The `field` of the refusal, by which a caller knows to read the file as spot prices. */
export const A_HISTORY = 'history';

export function historyError(cause: string): ProblemError {
  return inputError(`This is a price history, and not a forward curve: ${cause}.`, A_HISTORY);
}

function timeColumns(table: Table, kindOf: Classifier): TimeColumn[] {
  const counts = countKinds(table.rows, kindOf);
  const rows = [...table.rows.slice(0, 400), ...sampleOf(table.rows)];
  const times = counts.map(({ date, label, relative, name, numeral }) => date + label + relative + name + numeral);
  const most = Math.max(1, ...times);
  const found = counts.flatMap(({ date, label, relative, name, numeral, number }, column): TimeColumn[] => {
    const as = (holds: TimeColumn['holds']): TimeColumn[] => [{ column, holds, role: roleOf(table.names[column]) }];
    const values = valuesIn(rows, column).filter(Boolean);
    const all = (pattern: RegExp): boolean => values.filter((text) => pattern.test(text)).length > 0.8 * values.length;
    if (isHeaded(table.names[column], 'nearby') && all(/^\d{1,3}$/) && values.includes('1')) return as('numbers');
    if (times[column] <= Math.max(number, most / 4)) return [];
    if (label + relative + name > times[column] / 5) {
      if (contractsNamed(values).size <= values.length / 5) return [];
      return as(name > label + relative ? 'names' : label + date >= relative ? 'labels' : 'relatives');
    }
    if (date > 0 || all(/^\d{8}$/)) return as('dates');
    const lone =
      numeral === most &&
      times.indexOf(most) === column &&
      counts.every((other) => other.date + other.label + other.relative === 0);
    if (all(/^\d{6}$/)) return as('labels');
    if (!lone && !isHeaded(table.names[column], 'time')) return [];
    return as(all(/^\d{4}$/) ? 'numbers' : all(/^\d{5}\b/) ? 'dates' : 'labels');
  });
  return found;
}

/** Every day that a cell may mean, while the order of its parts is not yet known. */
function daysIn(row: Row, column: number): Day[] {
  const { dmy, mdy } = cellDates(textAt(row, column));
  return [dmy ?? [], mdy ?? []].flat();
}

/** How a column's dates stand to their rows' deliveries. */
function standing(rows: Row[], dates: number, delivery: number): 'apart' | 'own date' | 'delivery days' {
  const contracts = contractsNamed(valuesIn(rows, delivery));
  const dated = rows.filter((row) => daysIn(row, dates).length > 0);
  const within = (margin: number): boolean => {
    const near = dated.filter((row) =>
      daysIn(row, dates).some((day) => {
        const named = contracts.get(textAt(row, delivery))?.delivery;
        const period: Period | undefined =
          named && isRelative(named) ? (named.kind === 'yearless' ? named.on(day, day) : undefined) : named;
        const spans = period ? [period] : daysIn(row, delivery).map((first) => ({ firstDay: first, lastDay: first }));
        return spans.some(({ firstDay, lastDay }) => day >= firstDay - margin && day <= lastDay + margin);
      }),
    );
    return near.length >= 0.8 * dated.length;
  };
  const daysOf = (some: Row[]): number => new Set(valuesIn(some, dates).map((text) => splitStamp(text).day)).size;
  const oneEach = [...groupedBy(dated, (row) => textAt(row, delivery)).values()].every((some) => daysOf(some) === 1);
  if (daysOf(dated) < 2) return 'apart';
  if (oneEach) return within(NEAR_DELIVERY) ? 'own date' : 'apart';
  return within(0) ? 'delivery days' : 'apart';
}

function ask(table: Table, reading: Reading, what: string, offered: TimeColumn[], likely: TimeColumn[]): number {
  const sample = sampleOf(table.rows);
  const texts = likely.map(({ column }) => sample.map((row) => textAt(row, column)).join('\n'));
  const question = {
    option: 'dateColumn',
    subject: what === 'dates' ? 'Date column' : 'Period column',
    prompt: `Several columns could hold the ${what}. Which one does?`,
    answer: reading.options.dateColumn ?? (new Set(texts).size === 1 ? table.names[likely[0].column] : undefined),
  } as const;
  return chooseColumn(
    table,
    reading,
    question,
    offered.map(({ column }) => column),
  );
}

function clockColumn(table: Table, times: TimeColumn[]): number | undefined {
  const free = [...table.names.keys()].filter(
    (column) => !times.some((time) => time.column === column && time.holds === 'dates'),
  );
  return headed(table, free, 'clock').find((column) =>
    valuesIn(sampleOf(table.rows), column).some((text) =>
      /^(?:he? ?)?\d\d?(?::\d\d.*| ?- ?\d\d?)?$|^0\.\d+$/i.test(text),
    ),
  );
}

const varies = (table: Table, { column }: TimeColumn): boolean => valuesIn(sampleOf(table.rows), column).length > 1;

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
      'No column holds dates that differ. A price history needs one row a day; a list of months or quarters is a curve.',
    );
  }
  const traded = ask(table, reading, 'dates', offered, likely.length > 0 ? likely : offered);
  return { traded, deliveries: [], clock: clockColumn(table, times) };
}

/** Of columns that name contracts, the one to read and those that stand in where it is blank. */
function contractColumns(table: Table, named: TimeColumn[], reading: Reading): number[] {
  const sample = sampleOf(table.rows);
  const ranked = preferring(named, (time) => varies(table, time)).sort(
    (a, b) => SURENESS.indexOf(a.holds) - SURENESS.indexOf(b.holds),
  );
  const rivals = preferring(
    ranked.filter(({ holds }) => holds === ranked[0].holds),
    ({ role }) => role !== 'expiry',
  );
  const periods = rivals.map(({ column }) => {
    const contracts = contractsNamed(valuesIn(sample, column));
    return sample
      .map((row) => contracts.get(textAt(row, column))?.delivery)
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
function deliveryDates(table: Table, dates: TimeColumn[], reading: Reading): Pick<Coordinates, 'deliveries' | 'end'> {
  const sample = sampleOf(table.rows);
  const opensMonths = ({ column }: TimeColumn): boolean =>
    sample.every(
      (row) => daysIn(row, column).length === 0 || daysIn(row, column).some((day) => calendarOf(day).dayOfMonth === 1),
    );
  const possible = dates.filter((time) => time.role !== 'trade' && (time.role !== 'expiry' || opensMonths(time)));
  const expiry = dates.find(({ role }) => role === 'expiry');
  if (expiry && !possible.some((time) => time.role !== 'stamp' && (time.role !== 'unsaid' || opensMonths(time)))) {
    throw inputError(
      `No column holds delivery periods: ${quoted(table.names[expiry.column])} holds expiries. Add a column of contracts, written like ${PERIOD_EXAMPLES}.`,
    );
  }
  if (possible.length === 0) {
    if (dates.length > 0 && varies(table, dates[0]))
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

/** For quotes: where their delivery periods are, and their trade dates if the table has any. */
export function quoteCoordinates(table: Table, reading: Reading, kindOf: Classifier): Coordinates {
  const times = timeColumns(table, kindOf);
  const sample = sampleOf(table.rows);
  const tenor = [...table.names.keys()].find((column) => {
    const values = valuesIn(
      sample.filter((row) => times.some((time) => kindOf(row.cells[time.column]) !== 'other')),
      column,
    );
    return values.length > 0 && values.every(isTenor);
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

  const delivery = ((): Pick<Coordinates, 'deliveries' | 'end'> => {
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
    const deliveries = contractColumns(table, named, reading);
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
      (role !== 'trade' && !table.melted && standing(table.rows.slice(0, 2000), column, first) === 'own date'),
  );
  const traded =
    wantedTrade ??
    ['trade', 'stamp', 'unsaid'].flatMap((role) => free.filter((time) => time.role === role && !own.includes(time)))[0];
  return {
    ...delivery,
    traded: traded?.column,
    expiry: own[0]?.column,
    tenor: tenor === first ? undefined : tenor,
    clock: clockColumn(table, times),
  };
}

export function columnsOf({ traded, deliveries, end, tenor, clock, expiry }: Coordinates): number[] {
  return [...deliveries, traded, end, tenor, clock, expiry].filter((column) => column !== undefined);
}
