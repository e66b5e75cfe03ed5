import { expect, test } from 'vitest';
import { simulateYear } from '../../support/book-year/simulate';

test('through a year of mistakes the profits add up to the cash, held equals the deals, and closes follow from the facts', async () => {
  const { counts, deals } = await simulateYear(1, 0.03, { method: 'intrinsic', inventoryLevels: 11 });
  expect(Object.keys(counts).filter((mishap) => counts[mishap] === 0)).toEqual([]);
  expect(deals).toBeGreaterThan(10);
}, 300_000);
