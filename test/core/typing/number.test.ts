import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { editableNumber, habitsOf, readNumber, shiftDecimal } from '../../../core/typing/number';

const SEEDED = { seed: 1, numRuns: 500 };

describe('readNumber', () => {
  it.each([
    ['0,25', 0.25],
    ['0,256', 0.256],
    ['2.815', 2.815],
    ['12,5', 12.5],
    ['1234,567', 1234.567],
    [',5', 0.5],
    ['5.', 5],
    ['1,234,567', 1234567],
    ['1.234.567', 1234567],
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1 234,5', 1234.5],
    ['900\u202f000', 900000],
    ['1’234.50', 1234.5],
    ['−3,5', -3.5],
    ['+7', 7],
    ['1e-6', 1e-6],
    ['1,5E3', 1500],
    ['  ', undefined],
  ])('reads %s', (text, value) => {
    expect(readNumber(text)).toEqual({ value });
  });

  it.each(['abc', '1,2,3', '1.2.3', '12,34.5', '1,234,5', '1 2', '-', '.', '--1', '0x10', 'Infinity', '1e999', '5%'])(
    'refuses %s',
    (text) => {
      expect(readNumber(text)).toEqual({ error: `“${text}” is not a number.` });
    },
  );

  it('offers both readings of a comma before three digits only where the comma is a decimal mark', () => {
    expect(readNumber('1,500', habitsOf('en-GB'))).toEqual({ value: 1500 });
    expect(readNumber('1,500', habitsOf('fr-FR'))).toMatchObject({
      error: '1,500 can be read two ways. Type 1500 or 1.5.',
    });
  });

  it('doubts a point before three digits only where points group thousands', () => {
    expect(readNumber('1.125')).toEqual({ value: 1.125 });
    expect(readNumber('1.125', habitsOf('de-DE'))).toMatchObject({
      error: '1.125 can be read two ways. Type 1125 or 1.1250.',
    });
  });

  it('takes either mark as thousands in a whole number', () => {
    expect(readNumber('20,000', { integer: true })).toEqual({ value: 20000 });
    expect(readNumber('20.000', { integer: true })).toEqual({ value: 20000 });
  });

  it('reads back every number that a field shows for editing', async () => {
    const thousandths = fc.integer({ min: -1e6, max: 1e6 }).map((count) => count / 1000);
    const numbers = fc.oneof(thousandths, fc.double({ noNaN: true, noDefaultInfinity: true }));
    await fc.assert(
      fc.property(numbers, fc.boolean(), (value, groupsWithDots) => {
        expect(readNumber(editableNumber(value, { groupsWithDots }), { groupsWithDots })).toEqual({ value: value + 0 });
      }),
      SEEDED,
    );
  });

  it.each(['en-US', 'de-DE', 'fr-FR', 'de-CH'])('never misreads a number as %s writes it', async (locale) => {
    const format = new Intl.NumberFormat(locale);
    const amounts = fc.tuple(fc.integer({ min: -2e6, max: 2e6 }), fc.constantFrom(1, 100, 1000));
    await fc.assert(
      fc.property(amounts, ([count, per]) => {
        const reading = readNumber(format.format(count / per), habitsOf(locale));
        if ('error' in reading) expect(reading.error).toContain('two ways');
        else expect(reading.value).toBe(count / per);
      }),
      SEEDED,
    );
  });

  it('answers any text with a finite number, nothing or a reason', async () => {
    await fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."0159.,' -+e") }), (text) => {
        const reading = readNumber(text);
        expect('error' in reading || Number.isFinite(reading.value ?? 0)).toBe(true);
      }),
      SEEDED,
    );
  });
});

it('shifts a percentage without rounding dust', () => {
  expect([shiftDecimal(0.07, 2), shiftDecimal(1.1, -2), shiftDecimal(1e-9, 2)]).toEqual([7, 0.011, 1e-7]);
});
