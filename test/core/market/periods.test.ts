import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dayOf, toDay } from '../../../core/case/days';
import { dateReadings, parseDay } from '../../../core/market/dates';
import { describeDays, monthsFrom, parsePeriod, periodLabel } from '../../../core/market/periods';

const SPELLINGS = {
  '2027-01-01 to 2027-01-31': [
    'Jan27',
    'JAN 27',
    'jan-27',
    "Jan '27",
    'January 2027',
    'Januar 2027',
    '2027-01',
    '01/2027',
    '202701',
    '2027M01',
    '2027 Jan',
    'NGF27',
    'ngf27',
    'F27',
    'TFMF2027',
    'Jän. 27',
    '01/27',
    "NGF27 (Jan '27)",
    'NGF27.NYM',
    'Month Jan 27',
    'Jan 27*',
    '1-31 Jan 27',
    '01.01.-31.01.2027',
  ],
  '2027-03-01 to 2027-03-31': ['Mär 27', 'MRZ-27', 'März 2027', 'NGH27'],
  '2028-02-01 to 2028-02-29': ['Feb28'],
  '2027-01-01 to 2027-03-31': [
    'Q1 27',
    'Q1-27',
    'q1/2027',
    '1Q27',
    '2027Q1',
    '2027-Q1',
    'Q127',
    'TTF Q1 27',
    'Q12027',
    '1. Quartal 2027',
    'Jan-Mar 27',
    '1st Quarter 2027',
    'Q1 27 Base',
  ],
  '2027-04-01 to 2027-09-30': [
    'Summer27',
    'Sum-27',
    'SUM27',
    'Sommer 2027',
    'SU27',
    'Q2-Q3 27',
    'Summer Season 2027',
    'Apr27-Sep27',
    'Apr-27 – Sep-27',
  ],
  '2027-10-01 to 2028-03-31': [
    'Win-27',
    'WIN27',
    'Winter 27/28',
    'Winter 2027-2028',
    'Oct27/Mar28',
    'Wi 27',
    'Win 27/8',
    'Oct-Mar 27/28',
  ],
  '2027-01-01 to 2027-12-31': ['Cal 27', 'CAL-27', 'CY2027', '2027', 'Jahr 2027'],
  '2027-10-01 to 2028-09-30': ['GY27', 'Gas Year 27', 'GY 27/28', 'Gasjahr 2027/28'],
  '2027-07-01 to 2027-12-31': ['H2 27', '2H27'],
  '2027-02-01 to 2027-02-07': [
    '2027-W05',
    'Wk 5 27',
    'KW05 2027',
    '2027-02-01 to 2027-02-07',
    '01.02.2027 - 07.02.2027',
  ],
  '2027-04-05': [
    '2027-04-05',
    '5 Apr 2027',
    '05-Apr-27',
    'April 5th, 2027',
    '05.04.2027',
    '20270405',
    'Mon, 5 April 2027 06:00',
    '2027-04-05T06:00:00+02:00',
  ],
};

describe('periods', () => {
  it.each(Object.entries(SPELLINGS).flatMap(([days, texts]) => texts.map((text) => [text, days])))(
    'reads %s as %s',
    (text, days) => {
      const period = parsePeriod(text);
      expect(period && describeDays(period)).toBe(days);
    },
  );

  it.each([
    '',
    'Jan',
    'Q5 27',
    '5Q27',
    'Jnu27',
    'Bal Jan 27',
    'WK27',
    '2027-13',
    '2027-02-30',
    '04/05/2027',
    '27-Jan',
    'Winter 27/29',
    'Nov-Mar 27',
    'Total',
    'Jan 27 (balance)',
    'NGF27 (Feb 27)',
    '10/11',
    '31.5',
    'Wk 53 27',
  ])('does not guess at "%s"', (text) => expect(parsePeriod(text)).toBeUndefined());

  it('reads back its own labels', async () => {
    const strips = fc
      .tuple(fc.integer({ min: 1980, max: 2120 }), fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 13 }))
      .map(([year, month, count]) => monthsFrom(year, month, count));
    await fc.assert(
      fc.property(strips, (period) => void expect(parsePeriod(periodLabel(period))).toEqual(period)),
      { seed: 1, numRuns: 500 },
    );
  });

  it('gives whole ordered days or nothing for any text', async () => {
    const piece = fc.constantFrom(...'Jan Q 1 27 2027 13 0 - / . Win Cal W NG F to 31 ä M'.split(' '), ' ');
    const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: piece, maxLength: 8 }));
    await fc.assert(
      fc.property(texts, (text) => {
        const period = parsePeriod(text);
        return !period || (Number.isInteger(period.firstDay + period.lastDay) && period.firstDay <= period.lastDay);
      }),
      { seed: 2, numRuns: 5000 },
    );
  });
});

describe('dates', () => {
  it('keeps both readings of an ambiguous date', () => {
    expect(dateReadings('04/05/2027')).toEqual({ dmy: toDay('2027-05-04'), mdy: toDay('2027-04-05'), ymd: undefined });
    expect(parseDay('04/13/2027')).toBe(toDay('2027-04-13'));
  });

  it('reads what Intl writes in English and German', async () => {
    const formats = ['en-US', 'en-GB', 'de-DE'].flatMap((locale) =>
      (['medium', 'long', 'full'] as const).map(
        (dateStyle) => new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' }),
      ),
    );
    await fc.assert(
      fc.property(fc.integer({ min: 0, max: dayOf(2069, 12, 31) }), (day) => {
        for (const format of formats) expect(parseDay(format.format(day * 86_400_000))).toBe(day);
      }),
      { seed: 3 },
    );
  });
});
