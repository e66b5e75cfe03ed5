import { expect, it } from 'vitest';
import { dayError, tidyDay } from '../../../../renderer/ui/fields/read-day';

it.each(['2027-04-01', '2027-4-1', '20270401', '1.4.2027', '01.04.27', '1 Apr 27', 'April 1, 2027'])(
  'reads %s',
  (typed) => {
    expect([tidyDay(typed), dayError(typed)]).toEqual(['2027-04-01', undefined]);
  },
);

it.each(['27-04-01', '2027-02-30', 'Apr 27', 'soon'])('leaves %s as typed, and flags it', (typed) => {
  expect([tidyDay(typed), dayError(typed)]).toEqual([typed, 'Not a calendar day. Write it like 2027-04-01.']);
});

it('offers both readings of a day that has two', () => {
  expect(dayError('01/04/2027')).toBe('Type 2027-04-01 or 2027-01-04: this could be either.');
});
