/** The columns that hold dates or periods, and how they stand to each other. */
import type { Day } from '../../../case/days';
import type { Period } from '../../periods';
import { instrumentsNamed } from '../cells/instruments';
import { type Role, isHeaded, roleOf, headed } from '../cells/headings';
import { isRelative } from '../cells/relative';
import { cellDates, splitStamp, UNIX_TIME, type Classifier } from '../cells/times';
import { countKinds, sampleOf, valuesIn, type Table, textAt } from '../layout/table';
import { type Row, groupedBy, type Reading } from '../reading';
import { chooseColumn } from './price-column';

export interface TimeColumn {
  column: number;
  /** Surest first. `numbers` are years, or places among the nearby futures. */
  holds: 'labels' | 'relatives' | 'names' | 'numbers' | 'dates';
  role: Role;
}
/** A contract expires or starts within this many days of its delivery. */
const NEAR_DELIVERY = 40;

export function timeColumns(table: Table, kindOf: Classifier): TimeColumn[] {
  const counts = countKinds(table.rows, kindOf);
  const rows = [...table.rows.slice(0, 400), ...sampleOf(table.rows)];
  const times = counts.map(({ date, label, relative, name, numeral }) => date + label + relative + name + numeral);
  const most = Math.max(1, ...times);
  return counts.flatMap(({ date, label, relative, name, numeral, number }, column): TimeColumn[] => {
    const as = (holds: TimeColumn['holds']): TimeColumn[] => [{ column, holds, role: roleOf(table.names[column]) }];
    const values = valuesIn(rows, column).filter(Boolean);
    const all = (pattern: RegExp): boolean => values.filter((text) => pattern.test(text)).length > 0.8 * values.length;
    if (isHeaded(table.names[column], 'nearby') && all(/^\d{1,3}$/) && values.includes('1')) return as('numbers');
    if (times[column] <= Math.max(number, most / 4)) return [];
    if (label + relative + name > times[column] / 5) {
      if (instrumentsNamed(values).size <= values.length / 5) return [];
      return as(name > label + relative ? 'names' : label + date >= relative ? 'labels' : 'relatives');
    }
    if (all(/^\d{6}(?:00|\.0)$/)) return as('labels');
    if (date > 0 || all(/^\d{8}$/)) return as('dates');
    if (all(UNIX_TIME)) return isHeaded(table.names[column], /time|date|^ts?\b/) ? as('dates') : [];
    const lone =
      numeral === most &&
      times.indexOf(most) === column &&
      counts.every((other) => other.date + other.label + other.relative === 0);
    if (all(/^\d{6}$/)) return as('labels');
    if (!lone && !isHeaded(table.names[column], 'time')) return [];
    return as(all(/^\d{4}$/) ? 'numbers' : all(/^\d{5}\b/) ? 'dates' : 'labels');
  });
}

/** Every day that a cell may mean, while the order of its parts is not yet known. */
export function daysIn(row: Row, column: number): Day[] {
  const { dmy, mdy } = cellDates(textAt(row, column));
  return [dmy ?? [], mdy ?? []].flat();
}

/** How a column's dates stand to their rows' deliveries. */
export function standing(rows: Row[], dates: number, delivery: number): 'apart' | 'own date' | 'delivery days' {
  const instruments = instrumentsNamed(valuesIn(rows, delivery));
  const dated = rows.filter((row) => daysIn(row, dates).length > 0);
  const within = (margin: number): boolean => {
    const near = dated.filter((row) =>
      daysIn(row, dates).some((day) => {
        const named = instruments.get(textAt(row, delivery))?.delivery;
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

export function ask(table: Table, reading: Reading, what: string, offered: TimeColumn[], likely: TimeColumn[]): number {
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

export function clockColumn(table: Table, times: TimeColumn[]): number | undefined {
  const free = [...table.names.keys()].filter(
    (column) => !times.some((time) => time.column === column && time.holds === 'dates'),
  );
  return headed(table, free, 'clock').find((column) =>
    valuesIn(sampleOf(table.rows), column).some((text) =>
      /^(?:he? ?)?\d\d?(?::\d\d.*| ?- ?\d\d?)?$|^0\.\d+$/i.test(text),
    ),
  );
}

export const varies = (table: Table, { column }: TimeColumn): boolean =>
  valuesIn(sampleOf(table.rows), column).length > 1;
