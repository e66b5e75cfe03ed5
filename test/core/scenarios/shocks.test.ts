import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toDay } from '../../../core/case/days';
import { ProblemError } from '../../../core/case/problem';
import { resolveAsian } from '../../../core/contracts/asian';
import { movedByYears } from '../../../core/contracts/contract-types';
import { resolveStorage } from '../../../core/contracts/storage/schedule';
import { buildCurve, forwardPrices } from '../../../core/market/curve';
import { factorLaw } from '../../../core/models/spot-model';
import { dialsOf, evenSteps, ladderSpan } from '../../../core/scenarios/dials';
import { describeShocks } from '../../../renderer/ui/inputs/dials';
import { differencesBetween } from '../../../core/export/inputs/inputs';
import { applyShocks } from '../../../core/scenarios/shocks';
import { example } from '../../support/engine';
import { shortStorage } from './cases';

const seasonal = example('seasonal-full-terms');
const asian = example('asian-two-factor');
const ratcheted = example('ratchets-three-factor');
const shock = (base, shocks) => applyShocks(base, shocks).shocked;
const priceOn = ({ market }, date) => forwardPrices(buildCurve(market.curve), toDay(date), toDay(date))[0];

describe.each(['step', 'smooth'])('a %s curve of overlapping quotes', (shape) => {
  const quotes = [
    ['Summer 27', 30],
    ['Win 27', 37],
    ['Q1 28', 38],
    ['Jan 28', 40],
  ].map(([period, price]) => ({ period, price }));
  const base = { ...seasonal, market: { curve: { shape, quotes } } };
  const days = ['2027-04-01', '2027-09-30', '2027-10-01', '2027-12-31', '2028-01-01', '2028-01-31', '2028-02-01'];

  test.each([
    [{ priceShift: -2 }, [-2, -2, -2, -2, -2, -2, -2]],
    [{ spreadShift: 3 }, [-1.5, -1.5, 1.5, 1.5, 1.5, 1.5, 1.5]],
    [{ months: [{ month: '2028-01', shift: 5 }] }, [0, 0, 0, 0, 5, 5, 0]],
  ])('%j moves just the days it names', (shocks, moves) => {
    const shocked = shock(base, shocks);
    days.forEach((day, at) => expect(priceOn(shocked, day) - priceOn(base, day)).toBeCloseTo(moves[at], 10));
    expect(buildCurve(shocked.market.curve).warnings).toEqual([]);
  });

  test('the percentage applies before the shifts', () => {
    const shocked = shock(base, { pricePercent: 10, priceShift: 1 });
    for (const day of days) expect(priceOn(shocked, day)).toBeCloseTo(1.1 * priceOn(base, day) + 1, 10);
  });
});

test('an interest shock moves every point of a rate curve', () => {
  expect(shock(seasonal, { interestRateShift: 0.01 }).market.interestRate).toBe(0.04);
  const rates = shock(ratcheted, { interestRateShift: -0.005 }).market.interestRate.map(({ rate }) => rate);
  expect(rates).toEqual([0, 0.001, 0.0022, 0.0037, 0.0051, 0.0065]);
});

describe('model shocks', () => {
  const cumulants = (shocks) => {
    const law = factorLaw(shock(seasonal, shocks).model.factors[0]);
    return [2, 3, 4].map((order) => law.cumulant(order, 0.5));
  };
  const [variance, third, fourth] = cumulants({});

  test('volatility scales the whole factor: its nth cumulant by the nth power', () => {
    const scaled = cumulants({ volatilityPercent: 20 });
    [variance, third, fourth].forEach((cumulant, at) => expect(scaled[at] / cumulant).toBeCloseTo(1.2 ** (at + 2), 10));
  });

  test('tail weight, skew and the Gaussian all keep the variance', async () => {
    const shocks = fc.record(
      {
        tailWeightPercent: fc.integer({ min: -99, max: 300 }),
        skewShift: fc.double({ min: -1, max: 1, noNaN: true }),
        gaussian: fc.boolean(),
      },
      { requiredKeys: [] },
    );
    await fc.assert(
      fc.property(shocks, (each) => void expect(cumulants(each)[0] / variance).toBeCloseTo(1, 10)),
      { seed: 1 },
    );
    expect(cumulants({ tailWeightPercent: 100 })[2]).toBeGreaterThan(1.9 * fourth);
    expect(cumulants({ skewShift: -0.6 })[1] / third).toBeCloseTo(-1, 10);
    expect(cumulants({ gaussian: true }).slice(1)).toEqual([0, 0]);
  });

  test('mean reversion scales each k, and loadings stay', () => {
    const { factors } = shock(ratcheted, { meanReversionPercent: 100, gaussian: true }).model;
    expect(factors).toEqual([{ ...ratcheted.model.factors[0], k: 182 }, ...ratcheted.model.factors.slice(1)]);
  });
});

describe('storage shocks', () => {
  test('capacity takes the limits and ratchet levels with it, and leaves the gas and the rates', () => {
    expect(shock(seasonal, { capacityPercent: 10 }).contract).toMatchObject({
      capacity: 990_000,
      inventory: 50_000,
      injectionRate: 10_000,
      inventoryLimits: [{ min: 891_000 }, { min: 297_000 }],
      terminal: { target: 50_000 },
    });
    const { levels } = shock(ratcheted, { capacityPercent: -50, withdrawalRatePercent: 100 }).contract.ratchets[0];
    expect(levels.at(-1)).toEqual({ inventory: 3500, injectionRate: 132, withdrawalRate: 550 });
  });

  test('a full store and its limits stay exactly full at any capacity', () => {
    const capacity = 1e6 / 3;
    const full = shortStorage({ capacity, inventory: capacity, terminal: { target: capacity } });
    expect(() => shock(full, { capacityPercent: -10 })).toThrow(
      /opening stock of 333,333.33 does not fit in a capacity of 300,000/,
    );
    const { shocked, notes } = applyShocks(full, { capacityPercent: -10, inventory: 0 });
    expect(shocked.contract.terminal.target).toBe(shocked.contract.capacity);
    expect(notes).toEqual([expect.stringContaining('cut to the new capacity, 300,000')]);
  });

  test('costs scale, then shift, and cannot go below nothing', () => {
    expect(shock(seasonal, { costPercent: 100, costShift: 0.05 }).contract).toMatchObject({
      injectionCost: 0.65,
      withdrawalCost: 0.25,
      injectionFuel: 0.02,
      holdingCost: 0.002,
    });
    expect(() => shock(seasonal, { costShift: -0.2 })).toThrow(
      'contract.withdrawalCost is -0.1, but must be at least 0.',
    );
  });

  test('an outage stops the side it names, on its days, beside the contract’s own', () => {
    const outage = { firstDay: '2027-06-20', lastDay: '2027-06-21', stops: 'withdrawal' };
    const { contract, valuationDate } = shock(seasonal, { outage });
    const { days, firstDay } = resolveStorage(contract, valuationDate);
    const shares = days.slice(toDay('2027-06-20') - firstDay).map((day) => [day.injectionShare, day.withdrawalShare]);
    expect(shares.slice(0, 3)).toEqual([
      [0, 0],
      [1, 0],
      [1, 1],
    ]);
    expect(() => shock(seasonal, { outage: { ...outage, lastDay: '2027-06-01' } })).toThrow('before it begins');
  });

  test('a date inside the term says which stock it assumes', () => {
    expect(applyShocks(seasonal, { valuationDate: '2027-03-30' }).notes).toEqual([]);
    expect(applyShocks(seasonal, { valuationDate: '2027-05-01' }).notes[0]).toContain(
      "2027-05-01 is taken to be the base's 50,000",
    );
    expect(applyShocks(seasonal, { valuationDate: '2027-05-01', inventory: 9 }).notes).toEqual([]);
  });
});

describe('Asian shocks', () => {
  test('a later date fixes the days passed at the scenario’s prices, and keeps known ones', () => {
    const daily = shock(asian, { valuationDate: '2027-02-01', priceShift: 3 });
    expect(resolveAsian(daily.contract, daily.valuationDate).fixedPart).toBeCloseTo((30 * 18) / 360, 12);

    const fixings = [{ date: '2027-01-02', price: 11 }, { date: '2027-03-01', weight: 2 }, { date: '2027-06-01' }];
    const begun = { ...asian, valuationDate: '2027-01-10', contract: { ...asian.contract, fixings } };
    const listed = shock(begun, { valuationDate: '2027-04-01' });
    expect(resolveAsian(listed.contract, listed.valuationDate).fixedPart).toBeCloseTo((11 + 2 * 15) / 4, 12);
  });

  test('shocks for storage are named as having no effect', () => {
    const outage = { firstDay: '2027-06-01', lastDay: '2027-06-02' };
    const { shocked, notes } = applyShocks(asian, { capacityPercent: 10, outage, strikeShift: 1 });
    expect(shocked.contract).toEqual({ ...asian.contract, strike: 16 });
    expect(notes).toEqual(['This case has nothing for these shocks to change: Capacity, Outage.']);
  });
});

describe.each([seasonal, asian, ratcheted, example('fast-churn')])('$name', (base) => {
  const dials = Object.values(dialsOf(base));

  test('no shock, or every slider at neutral, changes nothing', () => {
    expect(applyShocks(base, {})).toEqual({ shocked: base, notes: [] });
    const neutral = Object.fromEntries(dials.map(({ name, neutral }) => [name, neutral]));
    expect(differencesBetween(base, shock(base, neutral))).toEqual([]);
    expect(describeShocks(base, neutral)).toEqual([]);
  });

  test('a slider changes the case just when it is said to apply, and its ladder lies on the slider', () => {
    for (const dial of dials) {
      const changes = differencesBetween(base, shock(base, { [dial.name]: dial.neutral + dial.swing }));
      expect(changes.length > 0, dial.name).toBe(dial.applies);
      const { from, to } = ladderSpan(dial);
      expect(dial.min <= from && from < to && to <= dial.max, dial.name).toBe(true);
    }
  });

  test('any setting of the sliders gives a case or a message, and leaves the base alone', async () => {
    const before = structuredClone(base);
    const settings = Object.fromEntries(
      dials.map(({ name, min, max }) => [name, fc.double({ min, max, noNaN: true })]),
    );
    const holds = (shocks) => {
      try {
        expect(JSON.stringify(shock(base, shocks))).not.toContain('null');
      } catch (error) {
        expect(error).toBeInstanceOf(ProblemError);
      }
    };
    await fc.assert(fc.property(fc.record(settings, { requiredKeys: [] }), holds), { seed: 1, numRuns: 50 });
    expect(base).toEqual(before);
  });
});

test('even steps pass through zero without dust', () => {
  expect(evenSteps(-0.1, 0.3, 5)).toEqual([-0.1, 0, 0.1, 0.2, 0.3]);
});

test('differences list what changed, came and went, and not a default written out', () => {
  const after = shortStorage(
    { inventory: 0, holdingCost: 0, capacity: 12, injectionCost: 0.1 },
    {
      market: { daysPerYear: 365, curve: { quotes: [{ firstDay: '2027-10-01', lastDay: '2027-10-31', price: 23 }] } },
    },
  );
  expect(
    differencesBetween(shortStorage(), after).map(({ group, label, before, after }) => [group, label, before, after]),
  ).toEqual([
    ['terms', 'Capacity', 10, 12],
    ['terms', 'Injection cost', undefined, 0.1],
    ['curve', 'Quote Sep 27', 20, undefined],
    ['curve', 'Quote Oct 27', 22, 23],
  ]);
});

describe('swing shocks', () => {
  test("move the schedule's strikes with the constant, and the periods' limits with the totals", () => {
    const { contract } = applyShocks(example('swing-by-quarter'), { strikeShift: 1, totalMinPercent: -50 }).shocked;
    expect([contract.strike, contract.schedule[0].strike]).toEqual([38, 36]);
    expect(contract.periodLimits.map(({ min, max }) => [min, max])).toEqual([
      [5300, 12_600],
      [4275, 11_050],
    ]);
  });

  test("fix what a later date puts in the past at the scenario's prices", () => {
    const shocks = { valuationDate: '2027-11-10', priceShift: 2, taken: 3000 };
    const { shocked, notes } = applyShocks(example('swing-month-ahead'), shocks);
    expect(shocked.contract.index.fixings).toEqual([
      { month: '2027-10', date: '2027-09-30', price: 35 },
      { month: '2027-11', date: '2027-10-31', price: 38 },
    ]);
    expect(notes.join()).toContain("the scenario's forward prices");
  });

  test('a year on, periods and schedule move, and what had fixed stays behind', () => {
    const index = { fixing: 'expiry', factor: 2, fixings: [{ month: '2027-10', price: 30 }] };
    const moved = movedByYears({ ...example('swing-by-quarter').contract, index }, 1);
    expect([moved.periodLimits[1].lastDay, moved.schedule[0].firstDay]).toEqual(['2029-03-31', '2029-01-01']);
    expect(moved.index).toEqual({ fixing: 'expiry', factor: 2 });
  });
});
