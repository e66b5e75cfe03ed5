import { expect, it } from 'vitest';
import { shapeProblems } from '../../../../core/case/parse';
import { storageSchema } from '../../../../core/case/schema';
import { formMessage, inPercent } from '../../../../renderer/ui/fields/wording';

const storage = { type: 'storage', firstDay: '2027-04-01', lastDay: '2028-03-31', capacity: 100 };
const problemWith = (terms: object) => shapeProblems(storageSchema, { ...storage, ...terms }, ['contract'])[0];

it('names a field by its label in the form', () => {
  expect(formMessage(problemWith({ inventory: -5 }), 'Opening stock')).toBe(
    'Opening stock is -5, but must be at least 0.',
  );
});

it('counts rows from one', () => {
  const levels = [{ inventory: 0, injectionRate: -1, withdrawalRate: 1 }];
  const problem = problemWith({ ratchets: [{ from: '2027-04-01', interpolation: 'step', levels }] });
  expect(formMessage(problem)).toBe('Ratchet table 1, row 1, injection rate is -1, but must be at least 0.');
});

it.each([undefined, NaN])('asks for a number in place of %s', (capacity) => {
  expect(formMessage(problemWith({ capacity }))).toBe('Capacity must be a number.');
});

it('gives the range of a share in the percent that was typed', () => {
  expect(inPercent(formMessage(problemWith({ injectionFuel: 1.5 })))).toBe(
    'Injection fuel is 150%, but must be less than 100%.',
  );
});

it('spells out the keys that a message names without a path', () => {
  const message = "valuationDate is 2029-01-01, after the contract's lastDay.";
  expect(formMessage({ kind: 'input', message })).toBe("Valuation date is 2029-01-01, after the contract's last day.");
});

it.each([
  ['contract.ratchets[0].levels[1].inventory is 5.', 'Ratchet table 1, row 2, stock is 5.'],
  ['contract.periodLimits[2].minWithdrawal is 5.', 'The minimum withdrawal of period limit 3 is 5.'],
  ['contract.inventoryLimits[0].min is 5.', 'Inventory limit 1, minimum is 5.'],
  ['model.factors[1].nu is 0.', 'Factor 2, tail weight ν is 0.'],
  ['contract.fixings is missing, but some are past.', 'No fixings are listed, but some are past.'],
])('gives %s the words of the form', (message, shown) => {
  expect(formMessage({ message })).toBe(shown);
});
