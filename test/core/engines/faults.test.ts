// Cases that once gave a plausible wrong number, each with the right one.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse';
import { estimateValue, valueCase } from '../../../core/engines/value-case';
import { runStudy } from '../../../core/scenarios/study';
import { context } from '../../support/engine';
import { expectRelative, expectWithin } from '../../support/statistics';
import { smallStorage } from '../../support/storage-cases';

function fault(name: string, engine = {}) {
  const given = parseCase(JSON.parse(readFileSync(`test/reference/faults/${name}.json`, 'utf8')));
  return { ...given, engine: { ...given.engine, ...engine } };
}

describe('a smooth curve', () => {
  test('is not bent by day quotes', () => {
    const { value, intrinsic } = estimateValue(fault('smooth-prompt', { method: 'grid' }), context);
    expectRelative(value, 104, 0.01);
    expect(intrinsic).toBe(0);
  });

  test('locks in only what the quoted products do, and warns of the rest', () => {
    const { tradableIntrinsic, warnings } = valueCase(fault('smooth-seasons', { method: 'intrinsic' }), context);
    // 120 bought at 30 and sold at 33, less 0.4 of costs.
    expectWithin(tradableIntrinsic, 312, 1e-6);
    expect(warnings.join()).toMatch(/shape adds/);
  });
});

test.each([
  { method: 'grid', paths: 2 },
  { method: 'lsmc', trainingPaths: 8192, paths: 256 },
])('just above a ratchet step, $method injects, then steps under it, then withdraws more', (engine) => {
  const { today } = valueCase(fault('trigger-above-step', engine), context);
  const [inject, under, more] = today.ladder;
  expect(today).toMatchObject({ action: 'inject', volume: 2, injectBelow: under.fromPrice });
  expect(inject).toEqual({ fromPrice: 0, volume: 2 });
  expectRelative(under.fromPrice, 33.31, 0.002);
  expectWithin(under.volume, -0.6, 0.1);
  expectRelative(more.fromPrice, 33.86, 0.002);
  expect(more.volume).toBeLessThan(-4);
});

test.each([1, 2, 3])('lsmc is within 0.2% of the grid on step ratchets, on seed %d', (seed) => {
  expect(estimateValue(fault('lsmc-step-ratchet', { seed }), context).value).toBeGreaterThan(946.5);
});

test('rolling intrinsic reports its own hedges, and no path ends under what it locked in', () => {
  const valued = fault('rolling-risk', { paths: 500 });
  const { months, hedgedCashFlow } = valueCase(valued, context);
  [0, 0, 0, 30, 0, -30].forEach((hedge, month) => expectWithin(months[month].hedge, hedge, 1e-6));
  expect(hedgedCashFlow.quantiles['0.01']).toBeGreaterThan(26.25);
  expect(Math.min(...estimateValue(valued, context).samples)).toBeGreaterThan(26.25 - 1e-6);
});

test("the implied volatility's error takes the slope at the solution", () => {
  const { impliedVolatility } = runStudy({ case: fault('implied-error'), study: { offeredPrice: 0.03 } }, context);
  // The answer's spread over 30 seeds is 1.0, itself known to 13%.
  expectRelative(impliedVolatility.percentError, 1, 0.26);
});

test('the intrinsic value takes negative prices', () => {
  // 300 bought at −0.8 and sold at 1.5.
  expectWithin(valueCase(fault('negative-intrinsic', { method: 'intrinsic' }), context).value, 690, 1e-6);
});

test('a large opening stock does not blind the grid check', () => {
  const terms = { capacity: 1000, inventory: 1000, injectionRate: 30, withdrawalRate: 60 };
  const engine = { paths: 4000, inventoryLevels: 3 };
  const { value, gridCheck } = valueCase(smallStorage(terms, { engine }), context);
  expectRelative(value, gridCheck.value, 0.01);
  expect(gridCheck.agrees).toBe(false);
});
