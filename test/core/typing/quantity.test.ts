import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toDay } from '../../../core/case/days';
import { daysAtFullRate, doubtfulRates } from '../../../core/contracts/storage/days-to-fill';
import { rateTables } from '../../../core/contracts/storage/ratchets';
import { usualHeatContent } from '../../../core/typing/cubic';
import { figure } from '../../../core/case/problem';
import { habitsOf, restingNumber } from '../../../core/typing/number';
import { readQuantity } from '../../../core/typing/quantity';
import {
  formatCompact,
  formatNumber,
  formatPercent,
  formatPrice,
  formatSigned,
  formatVolume,
} from '../../../renderer/ui/format/numbers';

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
    ['rate', '1/150 of capacity', 1e6 / 150],
    ['rate', '1/150th of the capacity per day', 1e6 / 150],
    ['volume', '2/3 of capacity', 2e6 / 3],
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

describe('a share in a ratchet’s rate', () => {
  const inRatchet = (text, fullRate = 12_000) =>
    readQuantity(text, ENGLISH, { measure: { kind: 'rate', unit: 'MWh', whole: 1e6, fullRate } });

  it('is of the full rate, unless it says that it is of the capacity', () => {
    expect(inRatchet('66%')).toEqual({ value: 7920, basis: '(66% of the full rate)' });
    expect(inRatchet('2/3 of full rate').value).toBe(8000);
    expect(inRatchet('0.8% of capacity')).toEqual({ value: 8000, basis: '(0.8% of the capacity)' });
    expect(inRatchet('66%', 0).error).toContain('needs the full rate');
  });

  it('is asked about where it could be of either, and each choice then reads', () => {
    const meant = (text) => inRatchet(text).choices.map((choice) => inRatchet(choice).value);
    expect(meant('1/200')).toEqual([5000, 60]);
    expect(meant('0.5%/day')).toEqual([5000, 60]);
    expect(read('rate', '1/150').choices).toEqual(['1/150 of capacity']);
  });

  // Storengy's products of 2020, as stock % : rate %.
  it.each([
    ['Serene Nord', 'injection', 135, '0:100 30:100 65:85 75:80 100:78', 151],
    ['Serene Nord', 'withdrawal', 85, '0:25 10:30 35:60 70:85 100:100', 149],
    ['Sediane Nord', 'injection', 85, '0:100 60:100 100:43', 101],
    ['Sediane Nord', 'withdrawal', 44, '0:40 17:65 100:100', 60],
  ])('gives %s its printed days of %s', (_name, side, fullDays, printed, days) => {
    const fullRate = read('rate', `${fullDays} days`).value;
    const levels = printed
      .split(' ')
      .map((row) => row.split(':'))
      .map(([stock, rate]) => ({
        inventory: read('volume', `${stock}%`).value,
        rate: inRatchet(`${rate}%`, fullRate).value,
      }));
    const tables = [{ from: '2020-04-01', interpolation: 'linear', levels }];
    const rates = rateTables({ injectionRatchets: tables, withdrawalRatchets: tables }, toDay('2020-04-01'));
    expect(Math.abs(daysAtFullRate(rates(toDay('2020-04-01')), side, 1e6) - days)).toBeLessThanOrEqual(1);
  });
});

it('questions a rate that fills or empties the store in under two days', () => {
  const levels = [500, 660].map((rate, at) => ({ inventory: 100 * at, rate }));
  const withdrawalRatchets = [{ from: '2027-04-01', interpolation: 'step', levels }];
  expect(doubtfulRates({ capacity: 1000, injectionRate: 500, withdrawalRatchets })).toMatchObject([
    { field: 'contract.withdrawalRatchets[0].levels[1]', message: expect.stringContaining('660 a day') },
  ]);
});

describe('a cubic measure', () => {
  const cubic = (kind, text, unit) =>
    readQuantity(text, ENGLISH, { measure: { kind, unit }, heatContent: usualHeatContent(unit) });

  it.each([
    ['volume', '1 Bcf', 'MMBtu', 1_037_000],
    ['volume', '500 MMcf', 'Dth', 518_500],
    ['volume', '10,000 Mcf', 'MMBtu', 10_370],
    ['rate', '20 MMcfd', 'MMBtu', 20_740],
    ['volume', '100 mcm', 'MWh', 1_100_000],
    ['volume', '2 million m³', 'MWh', 22_000],
    ['rate', '1.5 mcm/d', 'MWh', 16_500],
    ['rate', '10,000 Nm3/h', 'MWh', 2640],
  ])('a %s of %s in %s', (kind, text, unit, value) => {
    expect(cubic(kind, text, unit)).toMatchObject({ value, cubic: true });
  });

  it('says which heat content it took', () => {
    expect(cubic('volume', '1 Bcf', 'MMBtu').basis).toBe('at 1,037 Btu/cf');
    expect(cubic('rate', '10,000 Dth/d', 'MMBtu')).toEqual({ value: 10_000 });
  });
});

describe('money', () => {
  it.each([
    ['$0.12', 'USD/MMBtu', 0.12],
    ['-$0.12', 'USD/MMBtu', -0.12],
    ['$0.12/Dth', 'USD/MMBtu', 0.12],
    ['US$ 0.012 per therm', 'USD/MMBtu', 0.12],
    ['12¢', 'USD/MMBtu', 0.12],
    ['$1.4m', 'USD', 1_400_000],
    ['1.4 million EUR', 'EUR', 1_400_000],
    ['0,25 €/MWh', 'EUR/MWh', 0.25],
    ['0.3 ct/kWh', 'EUR/MWh', 3],
    ['£0.85', 'GBp/therm', 85],
    ['85p/th', 'GBP/therm', 0.85],
    ['$0.002/Dth/day', 'USD/MMBtu/day', 0.002],
    ['40 * 22.5', 'EUR', 900],
  ])('%s in %s', (text, unit, value) => {
    expect(readQuantity(text, ENGLISH, { unit })).toEqual({ value });
  });

  it.each([
    ['$0.12', 'EUR/MWh', 'no exchange rate for “$”'],
    ['$0.12/Dth', 'USD', 'cannot take an amount per Dth'],
    ['$0.12/Dth/month', 'USD/MMBtu', 'cannot take an amount per month'],
    ['$5', 'days', 'not a number'],
    ['$5 EUR', 'USD', 'not a number'],
  ])('%s is refused in %s', (text, unit, cause) => {
    expect(readQuantity(text, ENGLISH, { unit }).error).toContain(cause);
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
  const pieces = fc.constantFrom(...'019., -+*/%ekm', ' of capacity', ' Bcf', ' MW', 'GWh', ' days', '/h', '/day');
  await fc.assert(
    fc.property(fc.string({ unit: pieces }), fc.constantFrom('volume', 'rate'), (text, kind) => {
      const reading = read(kind, text);
      expect('error' in reading || Number.isFinite(reading.value ?? 0)).toBe(true);
    }),
    SEEDED,
  );
});
