import { describe, expect, test } from 'vitest';
import { estimateValue } from '../../../core/engines/value-case';
import { attributeChange } from '../../../core/scenarios/attribution';
import { context } from '../../support/engine';
import { shortStorage } from './cases';

const base = shortStorage();
const market = (...quotes) => ({ curve: { quotes: quotes.map(([period, price]) => ({ period, price })) } });
const valued = (input, engine = { method: 'grid' }) => ({
  case: { ...input, engine },
  value: estimateValue({ ...input, engine }, context).value,
});
const attribute = (before, after) => attributeChange({ before, after }, context);
const causes = ({ parts }) => parts.map((part) => part.causes.join('+'));

test('two causes share their joint effect equally', () => {
  const before = valued(base);
  const after = valued(
    shortStorage(
      { capacity: 20, injectionRate: 2, withdrawalRate: 2 },
      { market: market(['Sep 27', 22], ['Oct 27', 24.2]) },
    ),
  );
  const result = attribute(before, after);
  // Prices × 1.1 and volumes × 2: the curve adds 0.1 or 0.2 of the value, and the terms 1 or 1.1, by which comes first.
  expect(causes(result)).toEqual(['curve', 'terms']);
  expect(result.parts[0].amount / before.value).toBeCloseTo(0.15, 4);
  expect(result.parts[1].amount / before.value).toBeCloseTo(1.05, 4);
  expect(result.remainder).toBeCloseTo(0, 9);
});

test('all four parts add up, and swapping the runs turns each sign', () => {
  const before = valued(base);
  const model = { factors: [{ type: 'gaussian', k: 5, sigma: 0.5 }] };
  const after = valued(
    shortStorage(
      { inventory: 3 },
      { valuationDate: '2027-09-10', model, market: market(['Sep 27', 19], ['Oct 27', 23]) },
    ),
  );
  const [there, back] = [attribute(before, after), attribute(after, before)];
  expect(causes(there)).toEqual(['curve', 'model', 'terms', 'date']);
  expect(there.parts.reduce((sum, { amount }) => sum + amount, 0)).toBeCloseTo(after.value - before.value, 9);
  there.parts.forEach(({ amount }, at) => expect(back.parts[at].amount).toBeCloseTo(-amount, 9));
});

test('a curve that has rolled past the old date is changed after the date', () => {
  const before = valued(base);
  const later = { ...base, valuationDate: '2027-10-01' };
  const result = attribute(before, valued({ ...later, market: market(['Oct 27', 33]) }));
  const between = valued(later).value;
  expect(causes(result)).toEqual(['curve', 'date']);
  expect(result.parts[0].amount / between).toBeCloseTo(0.5, 4);
  expect(result.parts[1].amount).toBeCloseTo(between - before.value, 9);
  expect(result.notes[0]).toContain('The curve has no price for');
});

test('causes that cannot be parted are given together', () => {
  const nextYear = shortStorage(
    { firstDay: '2028-09-01', lastDay: '2028-10-31' },
    { market: market(['Sep 28', 20], ['Oct 28', 25]) },
  );
  const result = attribute(
    valued(base),
    valued({ ...nextYear, model: { factors: [{ type: 'gaussian', k: 5, sigma: 0.5 }] } }),
  );
  expect(causes(result)).toEqual(['model', 'curve+terms']);
  expect(result.remainder).toBeCloseTo(0, 9);
});

test('another seed explains nothing, and another currency cannot be compared', () => {
  const [first, second] = [1, 2].map((seed) => valued(base, { method: 'lsmc', paths: 500, seed }));
  expect(attribute(first, second)).toMatchObject({ parts: [], remainder: second.value - first.value });
  expect(() => attribute(first, valued({ ...base, market: { ...base.market, currency: 'USD' } }))).toThrow(
    'One run is in EUR and the other in USD',
  );
});

describe('where gas was bought between the runs', () => {
  const before = valued(shortStorage({ injectionCost: 0.1 }), { method: 'intrinsic' });
  const later = { valuationDate: '2027-09-02', market: market(['Sep 27', 20], ['Oct 27', 21.5]) };

  test('its price counts, so a day that lost shows a loss', () => {
    const after = valued(shortStorage({ injectionCost: 0.1, inventory: 1 }, later), { method: 'intrinsic' });
    const result = attributeChange({ before, after, withCash: true }, context);
    expect(after.value - before.value).toBeCloseTo(15.1, 9);
    // Ten units are to be sold in October, which fell by 0.5.
    expect(result).toMatchObject({
      change: expect.closeTo(-5, 9),
      cash: expect.closeTo(-20.1, 9),
      remainder: expect.closeTo(0, 9),
    });
    expect(result.parts.map(({ causes, amount }) => [causes.join(), amount])).toEqual([
      ['curve', expect.closeTo(-5, 9)],
    ]);
    expect(result.notes[0]).toContain('1 MWh were bought between the runs');
    expect(attributeChange({ before: after, after: before, withCash: true }, context).change).toBeCloseTo(5, 9);
  });

  test('a ledger gives the price really paid', () => {
    const ledger = { flows: [{ date: '2027-09-01', volume: 1, price: 20.3 }] };
    const after = valued({ ...before.case, ...later, ledger }, { method: 'intrinsic' });
    const result = attribute({ ...before, case: { ...before.case, ledger: {} } }, after);
    expect(result.change).toBeCloseTo(-5.3, 9);
    expect(result.parts[0]).toMatchObject({ causes: ['trading'], amount: expect.closeTo(-0.3, 9) });
    // So it does where the earlier run is from before the contract was held.
    expect(attributeChange({ before, after, withCash: true }, context)).toEqual(result);
  });
});
