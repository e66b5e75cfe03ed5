import { expect, it } from 'vitest';
import { dayOf, endOfMonth, toDay, toIso } from '../../../core/case/days';
import { CALENDARS, isWeekday } from '../../../core/market/conventions/calendar';
import { lastTradingDay, optionExpiry } from '../../../core/market/conventions/expiries';
import { iceExpiries, nymexClosed, nymexExpiries } from './exchange-dates.json';

// The dates are those of real daily settlements: the weekdays without any, the last day on which each TTF month has
// one, and the day after which the columns of nearby Henry Hub futures move on.
const datesOf = (years) =>
  Object.entries(years).flatMap(([year, days]) => days.split(' ').map((day) => `${year}-${day}`));

function closedWeekdays(calendar, fromYear, toYear) {
  const closed = [];
  for (let day = dayOf(fromYear, 1, 1); day <= dayOf(toYear, 12, 31); day++)
    if (isWeekday(day) && !CALENDARS[calendar](day)) closed.push(toIso(day));
  return closed;
}

it('knows each day on which NYMEX was closed from 2007 to 2024', () => {
  expect(closedWeekdays('nymex', 2007, 2024)).toEqual(datesOf(nymexClosed));
});

it('knows England’s bank holidays of 2022, with those that were moved or added', () => {
  const days = '01-03 04-15 04-18 05-02 06-02 06-03 08-29 09-19 12-26 12-27';
  expect(closedWeekdays('ice', 2022, 2022)).toEqual(datesOf({ 2022: days }));
});

it.each([
  ['nymex', nymexExpiries],
  ['ice', iceExpiries],
])('knows the last trading day of each %s month', (rule, years) => {
  const dates = datesOf(years);
  expect(dates.map((date) => toIso(lastTradingDay(endOfMonth(toDay(date)) + 1, rule)))).toEqual(dates);
});

// Counted by hand from the exchanges' rules.
it.each([
  ['nymex', '2020-06-01', '2020-05-26'],
  ['nymex', '2020-12-01', '2020-11-24'],
  ['ice', '2027-07-01', '2027-06-25'],
  ['ice', '2027-04-01', '2027-03-25'],
  ['ice', '2027-06-01', '2027-05-26'],
])('lets the %s option for %s expire on %s', (rule, firstDay, expiry) => {
  expect(toIso(optionExpiry(toDay(firstDay), rule))).toBe(expiry);
});
