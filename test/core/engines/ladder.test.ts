import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { valueCase } from '../../../core/engines/value-case';
import { context } from '../../support/engine';
import { isFeasible, START, storageCases } from '../../support/storage-cases';
import { rateOn } from '../../support/storage-oracle';

const ENGINES = [
  { method: 'intrinsic' },
  { method: 'grid', paths: 2 },
  { method: 'lsmc', paths: 512 },
  { method: 'rolling-intrinsic', paths: 16 },
];
/** Of a capacity of 100. */
const SLIVER = 1e-3;

/**
 * Any stock, or one within a hair of a ratchet row. The last day is left out: a shortfall charged at over the spot
 * price rightly makes its ladder rise.
 */
const cases = fc
  .tuple(storageCases(), fc.constantFrom(undefined, 0, 1e-5, -1e-5, 0.5, -0.5))
  .map(([valued, offset]) => {
    const row = valued.contract.ratchets?.[0].levels[1].inventory;
    if (row === undefined || offset === undefined) return valued;
    return { ...valued, contract: { ...valued.contract, inventory: row + offset } };
  })
  .filter((valued) => valued.contract.lastDay !== START && isFeasible(valued));

test.each(ENGINES)("$method's move, ladder and triggers agree, with no sliver", async (engine) => {
  const property = fc.property(cases, (valued) => {
    const { ladder, spot, action, volume, injectBelow, withdrawAbove } = valueCase(
      { ...valued, engine },
      context,
    ).today;
    const at = (price: number) => ladder.findLast(({ fromPrice }) => fromPrice <= price).volume;
    const stock = valued.contract.inventory ?? 0;
    expect(ladder[0].fromPrice).toBe(0);
    expect(at(spot)).toBe({ inject: volume, hold: 0, withdraw: -volume }[action]);
    ladder.forEach((rung, index) => {
      if (index > 0) {
        expect(rung.fromPrice).toBeGreaterThan(ladder[index - 1].fromPrice);
        expect(rung.volume).toBeLessThan(ladder[index - 1].volume);
      }
      if (injectBelow !== null) expect(rung.volume > 0).toBe(rung.fromPrice < injectBelow);
      if (withdrawAbove !== null) expect(rung.volume < 0).toBe(rung.fromPrice >= withdrawAbove);
      if (rung.volume !== 0) expect(Math.abs(rung.volume)).toBeGreaterThan(SLIVER);
      const rate = rateOn(valued, START, stock, rung.volume > 0 ? 'injection' : 'withdrawal');
      expect(Math.abs(rung.volume)).toBeLessThanOrEqual(rate + 1e-6);
    });
    const sides = ladder.map((rung) => Math.sign(rung.volume));
    expect(injectBelow !== null).toBe(sides[0] > 0 && sides.at(-1) <= 0);
    expect(withdrawAbove !== null).toBe(sides[0] >= 0 && sides.at(-1) < 0);
  });
  await fc.assert(property, { seed: 10, numRuns: 20 });
});
