import { calendarOf, type Day } from '../../../case/days';
import { plainText } from '../../dates';
import { monthsFrom, type Period } from '../../periods';
import { isPromptName } from './relative';

/** EEX ends a product's code in its tenor: `G3BM` is TTF's months. */
const TENORS: [name: RegExp, months: number][] = [
  [/^(?:month|monthly|monat|m|g\dbm)$/, 1],
  [/^(?:quarter|quarterly|quartal|q|g\dbq)$/, 3],
  [/^(?:season|seasonal|saison|semester|semestre|half[- ]?year|halbjahr|summer|sommer|winter|s|g\dbs)$/, 6],
  [/^(?:(?:calendar |gas )?year|yearly|annual|cal|calendar|jahr|y|g\dby)$/, 12],
];

/** How many months a `Quarter`, or a `TTF Quarter Future`, delivers. */
export function tenorMonths(text: string): number | undefined {
  const plain = plainText(text);
  const word = /(?:^| )(\S{4,}) futures?$/.exec(plain)?.[1] ?? plain;
  return TENORS.find(([name]) => name.test(word))?.[1];
}

/** Whether a text says how long a row delivers, and so tells periods apart and not products. */
export function isTenor(text: string): boolean {
  return tenorMonths(text) !== undefined || isPromptName(text);
}

/** The periods that last for `months` from `firstDays`, unless the tenors turn out to say something else. */
export function statedSpans(firstDays: Day[], months: number[]): Period[] | undefined {
  // Only the front month can start late. If more do, the dates are something else, such as expiries.
  if (firstDays.filter((day) => calendarOf(day).dayOfMonth > 1).length > 1) return undefined;
  const spans = firstDays.map((firstDay, at) => {
    const { year, month } = calendarOf(firstDay);
    return { firstDay, lastDay: monthsFrom(year, month, months[at]).lastDay };
  });
  // `Winter` beside each of its months classes them, and is not their length.
  const earlier = new Map<number, Period>();
  const overlap = [...spans.keys()]
    .sort((a, b) => firstDays[a] - firstDays[b])
    .some((at) => {
      const before = earlier.get(months[at]);
      earlier.set(months[at], spans[at]);
      return before && before.firstDay < firstDays[at] && firstDays[at] <= before.lastDay;
    });
  return overlap ? undefined : spans;
}
