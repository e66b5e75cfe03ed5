import { expect, test } from 'vitest';
import { valueCase } from '../../../core/engines/value-case';
import { context, contextOn, example } from '../../support/engine';
import { smallStorage } from '../../support/storage-cases';

const twoFactors = { factors: [...smallStorage().model.factors, { type: 'gaussian', k: 0, sigma: 0.3 }] };
const CASES = {
  lsmc: smallStorage({}, { model: twoFactors, engine: { paths: 5000 } }),
  'lsmc with an idle cost': smallStorage({ idleCost: 0.5 }, { engine: { paths: 3000 } }),
  'lsmc at default settings': smallStorage(),
  grid: smallStorage({}, { engine: { method: 'grid' } }),
  'rolling-intrinsic': smallStorage({}, { engine: { method: 'rolling-intrinsic', paths: 600 } }),
  asian: { ...example('asian-two-factor'), engine: { paths: 3000 } },
};
const figures = (valued, on) => ({ ...valueCase(valued, on), seconds: 0 });
const [one, five] = [contextOn(1), contextOn(5)];

test.each(Object.entries(CASES))('%s gives the same bits on any number of threads', (_, valued) => {
  const wanted = figures(valued, one);
  expect(figures(valued, context)).toEqual(wanted);
  expect(figures(valued, five)).toEqual(wanted);
});

test.each(Object.entries(CASES))('%s does not depend on what was in memory before', (_, valued) => {
  const wanted = figures(valued, one);
  const { heap } = one.machine;
  heap.scoped(() => heap.i32(heap.reserve(2 ** 26), 2 ** 24).fill(-1));
  expect(figures(valued, one)).toEqual(wanted);
});

test('paths regenerated from checkpoints give the same bits as stored ones', () => {
  expect(figures(CASES.lsmc, { ...context, pathBudgetBytes: 0 })).toEqual(figures(CASES.lsmc, context));
});

test('progress rises from 0 to 1, and a job stopped at any point leaves the engine sound', () => {
  const fractions: number[] = [];
  const wanted = figures(CASES.lsmc, { ...context, progress: (_, fraction) => fractions.push(fraction) });
  fractions.forEach((fraction, index) => expect(fraction).toBeGreaterThanOrEqual((fractions[index - 1] ?? 0) - 1e-12));
  expect(fractions.at(-1)).toBeLessThanOrEqual(1);
  for (const stop of [0.01, 0.05, 0.3, 0.55]) {
    const progress = (_, fraction) => {
      if (fraction >= stop) throw new Error('stopped');
    };
    expect(() => valueCase(CASES.lsmc, { ...context, progress })).toThrow('stopped');
  }
  expect(figures(CASES.lsmc, context)).toEqual(wanted);
});

test("repeated valuations do not grow the kernels' memory", () => {
  const size = () => (valueCase(CASES.grid, one), one.machine.heap.memory.buffer.byteLength);
  const first = size();
  for (let run = 0; run < 5; run++) expect(size()).toBe(first);
});

test('a job too large for memory is refused before any work', () => {
  const stages = new Set();
  const huge = smallStorage({}, { engine: { paths: 4_000_000, inventoryLevels: 2001 } });
  expect(() => valueCase(huge, { ...one, progress: (stage) => stages.add(stage) })).toThrow(/the limit is 2 GB/);
  expect([...stages]).toEqual([]);
});
