import { calendarOf, dayOf, toDay, toIso, type IsoDay } from '../case/days';

/** The same date `years` later, or earlier if negative. In a year without it, 29 February becomes 1 March. */
export function movedStart(date: IsoDay, years: number): IsoDay {
  const { year, month, dayOfMonth } = calendarOf(toDay(date));
  return toIso(dayOf(year + years, month, dayOfMonth));
}

/** The same for a day that ends something or stands alone: the end of February stays the end of February. */
export function movedDay(date: IsoDay, years: number): IsoDay {
  return toIso(toDay(movedStart(toIso(toDay(date) + 1), years)) - 1);
}

/** Spans that touched still touch, and a single day stays a single day. */
export function movedSpan<Span extends { firstDay: IsoDay; lastDay: IsoDay }>(span: Span, years: number): Span {
  const lastDay = movedDay(span.lastDay, years);
  return { ...span, firstDay: span.firstDay === span.lastDay ? lastDay : movedStart(span.firstDay, years), lastDay };
}
