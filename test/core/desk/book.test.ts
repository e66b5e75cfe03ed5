import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse';
import { valuePosition } from '../../../core/desk/position';
import { hubRisk } from '../../../core/desk/risk';
import { applyToBook } from '../../../core/desk/scenario';
import { context } from '../../support/engine';
import { FORCED, heldStorage } from './cases';

const hedge = (period: string, volume: number, price: number) => ({ tradeDate: '2027-08-20', period, volume, price });
const hedged = heldStorage(
  { ...FORCED, fee: { amount: 1000, per: 'term' } },
  { ledger: { hedges: [hedge('Sep 27', 3000, 19), hedge('Nov 27', -3000, 25)] } },
);
const { model } = hedged;

describe("a hub's distribution", () => {
  test('has the value as its mean, and no spread once forced flows are hedged', () => {
    const risk = hubRisk({ cases: [hedged], model }, context);
    expect(Math.abs(risk.unhedged.mean - 14_000)).toBeLessThan(
      (4 * risk.unhedged.standardDeviation) / Math.sqrt(risk.paths),
    );
    expect(risk.hedged.mean).toBeCloseTo(valuePosition(hedged, context).position.value, 1);
    expect(risk.hedged.standardDeviation).toBeLessThan(1e-4 * risk.unhedged.standardDeviation);
  });

  test('nets contracts of different terms, which meet the same prices on each path', () => {
    const november = { firstDay: '2027-11-01', lastDay: '2027-11-30' };
    const seller = heldStorage({ ...november, inventory: 3000, injectionRate: 0 });
    // Far in the money, a put on the month's average is a purchase of the same gas at its strike.
    const put = { ...heldStorage(), contract: { type: 'asian', ...november, right: 'put', strike: 200, volume: 3000 } };
    const broken = heldStorage({ lastDay: '2028-11-30' });
    const { unhedged, leftOut } = hubRisk({ cases: [seller, broken, put], model }, context);
    expect(unhedged.mean).toBeCloseTo(600_000, 0);
    expect(unhedged.standardDeviation).toBeLessThan(1);
    expect(leftOut).toEqual([{ at: 1, problem: expect.stringContaining('no price') }]);
  });
});

test('a scenario moves a contract and its hedges, and never one in other units', () => {
  const dollars = { ...hedged, market: { ...hedged.market, currency: 'USD', unit: 'MMBtu' } };
  const scenario = { shocks: { spreadShift: 2 }, units: { currency: 'EUR', unit: 'MWh' } };
  const [shocked, refused] = applyToBook({ cases: [hedged, dollars], scenario }, context);
  expect(shocked).toMatchObject({ contract: expect.closeTo(6000, 0), hedges: expect.closeTo(-6000, 6) });
  expect(refused.problem).toContain('EUR/MWh');
});

test('a scenario moves a hedge that delivers outside the term', () => {
  const october = { firstDay: '2027-10-01', lastDay: '2027-10-31' };
  const held = heldStorage(october, { ledger: hedged.ledger, engine: { method: 'intrinsic' } });
  const [shocked] = applyToBook({ cases: [held], scenario: { shocks: { pricePercent: 10 } } }, context);
  expect(shocked.hedges).toBeCloseTo(3000 * (2 - 2.5), 6);
});

const fault = (name: string) => parseCase(JSON.parse(readFileSync(`test/reference/faults/${name}.json`, 'utf8')));

test.each(['2027-11-20', '2027-12-05'])(
  'a scenario that only moves the date to %s leaves a hedged swing as it was',
  (valuationDate) => {
    const [outcome] = applyToBook({ cases: [fault('hedged-swing')], scenario: { shocks: { valuationDate } } }, context);
    expect(outcome.contract + outcome.hedges).toBeCloseTo(0, 1);
  },
);

test('a target that cannot be reached also names the days that the ledger lacks', () => {
  expect(() => valuePosition(fault('weekend-not-recorded'), context)).toThrow(
    /cannot be reached.*no flow from 2028-03-04/s,
  );
});
