import { expect, it } from 'vitest';
import { listFixings } from '../../../core/contracts/fixings';

const fridayToMonday = {
  type: 'asian',
  firstDay: '2027-01-01',
  lastDay: '2027-01-04',
  right: 'call',
  strike: 15,
} as const;

it('lists the weekdays and keeps a price already typed', () => {
  const fixings = [{ date: '2027-01-01', price: 14 }];
  expect(listFixings({ ...fridayToMonday, fixings }, 'weekdays')).toEqual([...fixings, { date: '2027-01-04' }]);
});

it('lists nothing for a window that is half typed or back to front', () => {
  expect(listFixings({ ...fridayToMonday, lastDay: '2027-0' }, 'all')).toBeUndefined();
  expect(listFixings({ ...fridayToMonday, lastDay: '2026-12-01' }, 'all')).toBeUndefined();
});
