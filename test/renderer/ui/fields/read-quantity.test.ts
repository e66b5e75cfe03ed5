import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { figure } from '../../../../core/case/problem';
import { habitsOf, restingNumber } from '../../../../renderer/ui/fields/read-number';
import { readQuantity } from '../../../../renderer/ui/fields/read-quantity';
import {
  formatCompact,
  formatNumber,
  formatPercent,
  formatPrice,
  formatSigned,
  formatVolume,
} from '../../../../renderer/ui/format/numbers';

const SEEDED = { seed: 1, numRuns: 500 };
const ENGLISH = habitsOf('en-US');
const read = (kind, text, unit = 'MWh', habits = ENGLISH) =>
  readQuantity(text, habits, { measure: { kind, unit, whole: 1e6 } });

describe('a figure as a term sheet prints it', () => {
  it.each([
    ['volume', '90%', 900_000],
    ['volume', '1 GWh', 1000],
    ['volume', '1.5m', 1_500_000],
    ['volume', '2,5 TWh', 2_500_000],
    ['volume', '250k MWh', 250_000],
    ['volume', '1 000 000 kWh', 1000],
    ['volume', '11,111', 11_111],
    ['volume', '3.6 GJ', 1],
    ['volume', '40 x 25 GWh', 1_000_000],
    ['volume', '100% - 50k', 950_000],
    ['volume', '1e3 + 2*3', 1006],
    ['rate', '90 days', 1e6 / 90],
    ['rate', '1000000/90', 1e6 / 90],
    ['rate', '1 TWh / 90 days', 1e6 / 90],
    ['rate', '250 MW', 6000],
    ['rate', '250,000 kWh/h', 6000],
    ['rate', '6 GWh/d', 6000],
    ['rate', '6,000 MWh per day', 6000],
    ['rate', '0.8%/day', 8000],
  ])('a %s of %s', (kind, text, value) => {
    expect(read(kind, text).value / value).toBeCloseTo(1, 13);
  });

  it('converts to the unit of the case', () => {
    expect(read('volume', '1.5m therms', 'MMBtu')).toEqual({ value: 150_000 });
    expect(read('volume', '2 MMBtu', 'therm')).toEqual({ value: 20 });
    expect(read('volume', '5 MDth', 'MMBtu')).toEqual({ value: 5000 });
    expect(read('volume', '2k mcm', 'mcm')).toEqual({ value: 2000 });
  });

  it.each([
    ['volume', '250 MW', 'is a rate'],
    ['volume', '5 GWh/day', 'is a rate'],
    ['volume', '90 days', 'cannot be converted'],
    ['volume', '1 Bcf', '“Bcf” cannot be converted to MWh'],
    ['volume', '5 MBtu', 'cannot be converted'],
    ['volume', '90% * 1000', 'not a number'],
    ['volume', '1 GWh * 2 GWh', 'not a number'],
    ['rate', '0 days', 'not a number'],
    ['rate', '1/0', 'not a number'],
    ['rate', '5 +', 'not a number'],
  ])('no %s is %s', (kind, text, cause) => {
    expect(read(kind, text).error).toContain(cause);
  });

  it('asks where the regional format leaves a doubt, also within a longer text', () => {
    for (const text of ['250.000', '250.000 MWh', '1,125 GWh', '2 * 250.000']) {
      expect(read('volume', text, 'MWh', habitsOf('de-DE')).error).toContain('two ways');
    }
    expect(read('volume', '1.250.000 MWh', 'MWh', habitsOf('de-DE'))).toEqual({ value: 1_250_000 });
  });
});

describe('whatever the app displays', () => {
  const amounts = fc
    .tuple(fc.integer({ min: -2e7, max: 2e7 }), fc.integer({ min: -6, max: 6 }))
    .map(([digits, power]) => digits * 10 ** power);
  const formats = fc.constantFrom(
    figure,
    restingNumber,
    formatNumber,
    formatSigned,
    formatPrice,
    formatVolume,
    formatCompact,
  );
  const meant = (text) =>
    Number(
      text
        .replace('−', '-')
        .replaceAll(',', '')
        .replace(/[KMBT]/, (letter) => `e${3 + 3 * 'KMBT'.indexOf(letter)}`),
    );

  it.each(['en-US', 'de-DE', 'fr-FR'])(
    'is read back in %s, or where that has a decimal comma asked about',
    async (locale) => {
      const habits = habitsOf(locale);
      const fields = fc.constantFrom(
        { unit: 'EUR/MWh' },
        { unit: 'MWh', measure: { kind: 'volume', unit: 'MWh' } },
        { unit: 'MMBtu/day', measure: { kind: 'rate', unit: 'MMBtu' } },
      );
      await fc.assert(
        fc.property(amounts, formats, fields, fc.boolean(), (amount, format, field, withUnit) => {
          const text = format(amount);
          const reading = readQuantity(withUnit ? `${text} ${field.unit}` : text, habits, field);
          if (habits.decimalComma && 'error' in reading) expect(reading.error).toContain('two ways');
          else expect(reading).toEqual({ value: meant(text) + 0 });
        }),
        SEEDED,
      );
    },
  );

  it('includes a percentage', () => {
    expect(readQuantity(formatPercent(0.052), ENGLISH, { unit: '%' })).toEqual({ value: 5.2 });
  });
});

it('answers any text with a finite number, nothing or a reason', async () => {
  const pieces = fc.constantFrom(...'019., -+*/%ekm', ' MW', 'GWh', ' days', '/h', '/day');
  await fc.assert(
    fc.property(fc.string({ unit: pieces }), fc.constantFrom('volume', 'rate'), (text, kind) => {
      const reading = read(kind, text);
      expect('error' in reading || Number.isFinite(reading.value ?? 0)).toBe(true);
    }),
    SEEDED,
  );
});
