import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse';
import { ProblemError } from '../../../core/case/problem';
import { estimateValue } from '../../../core/engines/value-case';
import { context, example } from '../../support/engine';
import { smallStorage } from '../../support/storage-cases';

const base = example('fast-churn');
const withContract = (terms) => ({ ...base, contract: { ...base.contract, ...terms } });

test.each([
  [withContract({ capacity: undefined, capacty: 20 }), 'contract.capacty is not a known key. Did you mean "capacity"?'],
  [withContract({ capacity: -5 }), 'contract.capacity is -5, but must be more than 0.'],
  [withContract({ capacity: '20' }), 'contract.capacity is "20", but must be a number.'],
  [withContract({ capacity: undefined }), 'contract.capacity is missing: it must be a number.'],
  [withContract({ lastDay: '2027-02-30' }), 'contract.lastDay is "2027-02-30", but must be a calendar day'],
  [withContract({ type: 'toll' }), 'contract.type is "toll", but must be "storage" or "swing" or "asian".'],
  [{ ...base, model: { factors: [{ type: 'gaussian', k: 1, sigma: 1, sgma: 1 }] } }, 'Did you mean "sigma"?'],
  [{ ...base, market: { ...base.market, interestRate: [{ date: '2027-01-01', rat: 1 }] } }, 'Did you mean "rate"?'],
  [{ ...base, market: { ...base.market, interestRate: 3 } }, 'market.interestRate is 3, but must be at most 1.'],
  [{ ...base, engine: { paths: 1e9 } }, 'engine.paths is 1000000000, but must be at most 4,000,000.'],
  [{ ...base, format: 2 }, 'format is 2, but must be 1.'],
  [[], 'The input is a list of 0, but must be an object.'],
])('a malformed case is refused with the field, the value and the cause: %#', (value, message) => {
  expect(() => parseCase(value)).toThrow(message);
});

function places(value, path = []) {
  const inner =
    typeof value === 'object' && value ? Object.keys(value).flatMap((key) => places(value[key], [...path, key])) : [];
  return path.length > 0 ? [path, ...inner] : inner;
}

test('any change to a case gives finite figures or a message about the input', async () => {
  const terms = {
    lastDay: '2027-04-12',
    inventory: 10,
    holdingCost: 0.01,
    idleCost: 0,
    injectionFuel: 0.01,
    inventoryLimits: [{ firstDay: '2027-04-05', lastDay: '2027-04-06', min: 15, max: 90 }],
    ratchets: [
      {
        from: '2027-04-04',
        interpolation: 'linear',
        levels: [
          { inventory: 0, injectionRate: 6, withdrawalRate: 7 },
          { inventory: 50, injectionRate: 3, withdrawalRate: 9 },
        ],
      },
    ],
    terminal: { target: 5, surplus: { spotFactor: 0.5 }, shortfall: { spotFactor: 1, penalty: 2 } },
  };
  const start = smallStorage(terms);
  start.market.curve.quotes.length = 2;
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(0, -1, 1e-300, 1e-12, 1e-6, 0.5, 1, 49, 1999, 1e9, 1e15),
    fc.constantFrom(0, 1e-300, 1e-9, 0.999, 40, 1e15, '2027-04-01', '2027-04-12', '1000-01-01', '2999-12-31'),
  );
  const method = fc.constantFrom('lsmc', 'grid', 'intrinsic', 'rolling-intrinsic');
  const property = fc.property(fc.noBias(fc.constantFrom(...places(start))), odd, method, (path, value, method) => {
    const changed = structuredClone(start);
    path.slice(0, -1).reduce((parent, key) => parent[key], changed)[path.at(-1)] = value;
    try {
      const estimate = estimateValue(parseCase({ ...changed, engine: { method, paths: 64 } }), context);
      expect(Number.isFinite(estimate.value + estimate.standardError + estimate.intrinsic)).toBe(true);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      expect(error.problem.kind).toBe('input');
      expect(error.message).not.toMatch(/NaN|undefined/);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 400 });
});
