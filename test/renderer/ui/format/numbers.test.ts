import { expect, it } from 'vitest';
import {
  formatCompact,
  formatError,
  formatNumber,
  formatPercent,
  formatSigned,
  formatVolume,
} from '../../../../renderer/ui/format/numbers';

it.each([
  [2.8153287, '2.8153'],
  [687.2032, '687.20'],
  [12045113.5, '12,045,114'],
  [-1234.5, '−1,234.50'],
  [-1e-9, '0.0000'],
  [NaN, '–'],
  [null, '–'],
])('shows %s as %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

it('signs a change unless it rounds to nothing', () => {
  expect([12.5, -12.5, 0.001].map((change) => formatSigned(change, 2))).toEqual(['+12.50', '−12.50', '0.00']);
});

it('drops only the zeros after the point from a volume', () => {
  expect([0, 100, 20.5, 0.25, 900000].map(formatVolume)).toEqual(['0', '100', '20.5', '0.25', '900,000']);
});

it('shortens axis labels and percentages', () => {
  expect([12_500_000, -900_000, 2500, 0.25, 1e-5].map(formatCompact)).toEqual([
    '12.5M',
    '−900K',
    '2.5K',
    '0.25',
    '1e-5',
  ]);
  expect(formatPercent(0.052)).toBe('5.2%');
});

it('never shows a simulation error as none', () => {
  expect([formatError(0.00042, 2), formatError(0.0351, 2), formatError(1234.5, 0), formatError(0, 2)]).toEqual([
    '0.0004',
    '0.04',
    '1,235',
    '0.00',
  ]);
});
