import { parseDigits } from '../market/import/cells/numbers';

/** `choices` are texts that each say one thing that the user may have meant. */
export type NumberReading = { value: number | undefined } | { error: string; choices?: string[] };

export interface NumberHabits {
  /** A whole number is expected, so that 1,500 can only be fifteen hundred. */
  integer?: boolean;
  /** The user's locale writes 1.500 for fifteen hundred. */
  groupsWithDots?: boolean;
  /** It writes 1,5 for one and a half, so that 1,500 may be that, or the app's own way to write fifteen hundred. */
  decimalComma?: boolean;
}

export function habitsOf(locale?: string): NumberHabits {
  try {
    const written = (1_000_000.5).toLocaleString(locale, { numberingSystem: 'latn' });
    return { groupsWithDots: written.includes('.000'), decimalComma: written.endsWith(',5') };
  } catch {
    // A system's format may have a name that Intl refuses. Then neither mark is taken on trust.
    return { groupsWithDots: true, decimalComma: true };
  }
}

/** One kind of space, apostrophe and minus. */
export function plainText(typed: string): string {
  return typed.trim().replace(/\s+/g, ' ').replace(/’/g, "'").replace(/[−–]/g, '-');
}

/** Reads a typed number with a decimal point or comma, and any usual thousands mark. Refuses to guess. */
export function readNumber(typed: string, { integer, groupsWithDots, decimalComma }: NumberHabits = {}): NumberReading {
  const text = plainText(typed);
  if (text === '') return { value: undefined };
  const [point, comma] = (['point', 'comma'] as const).map((mark) => parseDigits(text.toLowerCase(), mark));
  const value = point ?? comma;
  if (value === undefined) return { error: `“${text.slice(0, 30)}” is not a number.` };
  if (comma === undefined || comma === value) return { value: value + 0 };

  // One mark before three digits, as in 1,500 or 1.500.
  const [grouped, decimal] = text.includes(',') ? [value, comma] : [comma, value];
  if (integer) return { value: grouped };
  if (!groupsWithDots && !(decimalComma && text.includes(','))) return { value };
  const choices = [String(grouped), editableNumber(decimal, { groupsWithDots })];
  return { error: `${text} can be read two ways. Type ${choices.join(' or ')}.`, choices };
}

/** Moves the decimal point without the rounding dust of a product: 0.07 becomes 7, not 7.000000000000001. */
export function shiftDecimal(value: number, places: number): number {
  if (!Number.isFinite(value)) return value;
  const [mantissa, exponent] = value.toExponential().split('e');
  return Number(`${mantissa}e${Number(exponent) + places}`);
}

/** Text that `readNumber` reads back as this number under any habits. */
export function editableNumber(value: number, { groupsWithDots }: NumberHabits = {}): string {
  const text = String(value);
  return groupsWithDots && /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
}

/** As a field shows it at rest: grouped, to about eight digits. */
export function restingNumber(value: number): string {
  return value.toLocaleString(
    'en-US',
    Math.abs(value) < 1e6 ? { maximumSignificantDigits: 8 } : { maximumFractionDigits: 2 },
  );
}
