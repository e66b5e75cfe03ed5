/** Days as a desk says them, with the day of the week. */
import { calendarOf, toDay, type IsoDay } from './days';

export const SHORT_MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

/** "Fri 1 Oct" */
export function shortDayWords(date: IsoDay): string {
  const { month, dayOfMonth } = calendarOf(toDay(date));
  return `${WEEKDAYS[new Date(date).getUTCDay()]} ${dayOfMonth} ${SHORT_MONTHS[month - 1]}`;
}

/** "Fri 1 Oct 2027" */
export function dayWords(date: IsoDay): string {
  return `${shortDayWords(date)} ${date.slice(0, 4)}`;
}

/** "Sat 2 to Mon 4 Oct", for a few days whose year is plain. */
export function spanWords({ firstDay, lastDay }: { firstDay: IsoDay; lastDay: IsoDay }): string {
  const [first, last] = [shortDayWords(firstDay), shortDayWords(lastDay)];
  if (firstDay === lastDay) return last;
  return `${firstDay.slice(0, 7) === lastDay.slice(0, 7) ? first.replace(/ \w+$/, '') : first} to ${last}`;
}
