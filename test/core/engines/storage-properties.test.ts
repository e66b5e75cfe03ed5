import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeBases } from '../../../core/engines/storage/methods/lsmc/basis';
import { trainPolicy } from '../../../core/engines/storage/methods/lsmc/train';
import { placePaths, simulateLogSums } from '../../../core/engines/paths';
import { resolveSetting } from '../../../core/engines/setting';
import { ForwardPass } from '../../../core/engines/storage/problem/forward-pass';
import { chooseLattice } from '../../../core/engines/storage/problem/lattice';
import { placeStorage } from '../../../core/engines/storage/problem/placed';
import { resolveStorageProblem } from '../../../core/engines/storage/problem/problem';
import { estimateValue, valueCase } from '../../../core/engines/value-case';
import { drift } from '../../../core/models/joint-law';
import { context } from '../../support/engine';
import { ERRORS, expectWithin } from '../../support/statistics';
import { dayAfterStart, isFeasible, smallStorage, storageCases } from '../../support/storage-cases';
import { audit, forwardCurve, linearOptimum } from '../../support/storage-oracle';

/** A millionth of the capacity. */
const BREACH = 1e-4;
/** A full store is worth about 2,000. A value under 1% of that is judged as if it were that large. */
const LEAST_SIZE = 20;

const feasible = (kind?) => storageCases(kind).filter(isFeasible);

test('the intrinsic value is the optimum of the linear programme', async () => {
  const property = fc.property(feasible('linear'), (valued) => {
    const optimum = linearOptimum(valued);
    expectWithin(
      estimateValue({ ...valued, engine: { method: 'intrinsic' } }, context).value,
      optimum,
      0.0005 * Math.abs(optimum) + 1e-6,
    );
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

test('the intrinsic schedule breaks no rule and earns its value', async () => {
  const property = fc.property(feasible(), (valued) => {
    const { days, value } = valueCase({ ...valued, engine: { method: 'intrinsic' } }, context);
    const { cash, breach } = audit(
      valued,
      days.map((day) => day.intrinsicInventory),
      forwardCurve(valued),
    );
    expect(breach).toBeLessThan(BREACH);
    expectWithin(cash, value, 1e-4);
  });
  await fc.assert(property, { seed: 6, numRuns: 40 });
});

test('no simulated path breaks a rule, and each earns what the terms say', async () => {
  const { heap } = context.machine;
  const property = fc.property(feasible(), fc.integer({ min: 2, max: 60 }), (valued, levels) => {
    heap.scoped(() => {
      const problem = resolveStorageProblem(valued, valued.contract, resolveSetting(valued));
      const { model, discounting, days } = problem.process;
      const placed = placeStorage(heap, problem, chooseLattice(problem, { mostStates: Infinity }, levels));
      const bases = placeBases(heap, problem, placed, 256);
      trainPolicy(context, problem, placed, bases, placePaths(heap, problem.process).training, 256);
      // The mean stock of a pass with one path is that path's stock.
      for (let seed = 0; seed < 12; seed++) {
        const process = { ...problem.process, seed };
        const pass = new ForwardPass(
          context,
          problem,
          placed,
          placePaths(heap, process).fresh,
          bases.array,
          1,
        ).extendTo(1);
        const stocks = days.map((_, date) => pass.dayMeans(date).stock * problem.band.volume);
        const spots = simulateLogSums(context, process, 1).map(
          ([sum], date) => problem.forward[date] * Math.exp(drift(model, [1], discounting.yearsTo(days[date])) + sum),
        );
        const { cash, breach } = audit(valued, stocks, spots);
        expect(breach).toBeLessThan(BREACH);
        // Spot prices are single precision, and a path may turn over tens of thousands.
        expectWithin(pass.cash()[0] * problem.moneyScale, cash, 0.01);
      }
    });
  });
  await fc.assert(property, { seed: 7, numRuns: 50 });
});

function expectAgreement(valued) {
  const { value, standardError, intrinsic, gridCheck, warnings } = valueCase(
    { ...valued, engine: { paths: 4000 } },
    context,
  );
  const size = Math.max(Math.abs(gridCheck.value), gridCheck.value - intrinsic, LEAST_SIZE);
  expect(value).toBeGreaterThan(gridCheck.value - 0.01 * size - ERRORS * standardError);
  // Interpolating between stock levels leaves the grid slightly low.
  expect(value).toBeLessThan(gridCheck.value + 0.002 * size + ERRORS * standardError);
  expect(warnings.join()).not.toMatch(/less than the intrinsic/);
}

test('lsmc agrees with grid', async () => {
  await fc.assert(fc.property(feasible(), expectAgreement), { seed: 8, numRuns: 30 });
});

test.each([1, 1000])('lsmc agrees with grid when missing the target either way costs %d', (penalty) => {
  const terminal = { target: 36.6, surplus: { spotFactor: 0.9, penalty }, shortfall: { spotFactor: 1.3, penalty } };
  for (const idleCost of [0, 0.2]) {
    expectAgreement(
      smallStorage({ lastDay: dayAfterStart(39), injectionRate: 4.3, withdrawalRate: 6.06, terminal, idleCost }),
    );
  }
});
