import { calendarOf, type Day } from '../../case/days';
import { plainText } from '../dates';
import { monthsFrom, type Period } from '../periods';
import type { Row } from './reading';
import type { Cell } from './types';

interface Tenor {
  days?: number;
  months?: number;
}

const TENORS: [name: RegExp, tenor: Tenor][] = [
  [/^(?:day|daily|tag|day[- ]?ahead|da)$/, { days: 1 }],
  [/^(?:weekend|wochenende)$/, { days: 2 }],
  [/^(?:week|weekly|woche)$/, { days: 7 }],
  [/^(?:month|monthly|monat|bom|balance of month)$/, { months: 1 }],
  [/^(?:quarter|quarterly|quartal)$/, { months: 3 }],
  [/^(?:season|seasonal|saison|summer|sommer|winter)$/, { months: 6 }],
  [/^(?:(?:calendar |gas )?year|yearly|annual|cal|calendar|jahr)$/, { months: 12 }],
];

function tenorNamed(cell: Cell = ''): Tenor | undefined {
  const text = plainText(String(cell));
  return TENORS.find(([name]) => name.test(text))?.[1];
}

/** Whether every row has a tenor in the column, which then tells periods apart and not products. */
export function holdsTenors(rows: Row[], column: number): boolean {
  return rows.every(({ cells }) => tenorNamed(cells[column]));
}

/** The periods that start on `firstDays`, if a column says how long each row delivers: `Month`, `Quarter`, `Season`. */
export function statedSpans(rows: Row[], firstDays: Day[]): Period[] | undefined {
  const column = rows[0]?.cells.findIndex((_, at) => holdsTenors(rows, at)) ?? -1;
  if (column < 0) return undefined;
  const tenors = rows.flatMap(({ cells }) => tenorNamed(cells[column]) ?? []);
  // Only the front month can start late. If more do, the dates are something else, such as expiries.
  const late = firstDays.filter((day, at) => tenors[at].months && calendarOf(day).dayOfMonth > 1);
  if (late.length > 1) return undefined;
  const spans = tenors.map(({ days = 0, months }, at) => {
    const firstDay = firstDays[at];
    const { year, month } = calendarOf(firstDay);
    return { firstDay, lastDay: months ? monthsFrom(year, month, months).lastDay : firstDay + days - 1 };
  });
  // `Winter` beside each of its months classes them, and is not their length.
  const earlier = new Map<Tenor, Period>();
  const overlap = [...spans.keys()]
    .sort((a, b) => firstDays[a] - firstDays[b])
    .some((at) => {
      const before = earlier.get(tenors[at]);
      earlier.set(tenors[at], spans[at]);
      return before && before.firstDay < firstDays[at] && firstDays[at] <= before.lastDay;
    });
  return overlap ? undefined : spans;
}
