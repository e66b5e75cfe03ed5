export type NumberReading = { value: number | undefined } | { error: string; ambiguous?: true };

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

/** The system's regional format comes over the bridge: the packaged app's own locale is always English. */
export const USER_HABITS = habitsOf(typeof window === 'undefined' ? undefined : window.cavern?.locale);

const UNGROUPED = /^(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^([1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;
const ONE_MARK_THREE_DIGITS = /^[1-9]\d{0,2}([.,])\d{3}$/;

/** Reads a typed number with a decimal point or comma, and any usual thousands mark. Refuses to guess. */
export function readNumber(typed: string, { integer, groupsWithDots, decimalComma }: NumberHabits = {}): NumberReading {
  const text = typed.trim().replace(/\s/g, ' ').replace(/’/g, "'").replace(/−/g, '-');
  if (text === '') return { value: undefined };
  const sign = text.startsWith('-') ? '-' : '';
  const digits = text.replace(/^[+-]/, '');
  const grouped = GROUPED.exec(digits);
  const asGrouped = grouped ? Number(`${sign}${grouped[1].replace(/\D/g, '')}.${grouped[3] ?? ''}`) : NaN;
  const asDecimal = UNGROUPED.test(digits) ? Number(sign + digits.replace(',', '.')) : NaN;

  const mark = ONE_MARK_THREE_DIGITS.exec(digits)?.[1];
  if (mark && (integer || (mark === ',' && !decimalComma && !groupsWithDots))) return { value: asGrouped };
  if (mark === ',' || (mark === '.' && groupsWithDots)) {
    return {
      error: `${text} can be read two ways. Type ${asGrouped} or ${editableNumber(asDecimal, { groupsWithDots })}.`,
      ambiguous: true,
    };
  }
  const value = Number.isNaN(asDecimal) ? asGrouped : asDecimal;
  return Number.isFinite(value) ? { value: value + 0 } : { error: `“${text.slice(0, 30)}” is not a number.` };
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
  return groupsWithDots && ONE_MARK_THREE_DIGITS.test(text.replace('-', '')) ? `${text}0` : text;
}

/** As a field shows it at rest: grouped, to about eight digits. */
export function restingNumber(value: number): string {
  return value.toLocaleString(
    'en-US',
    Math.abs(value) < 1e6 ? { maximumSignificantDigits: 8 } : { maximumFractionDigits: 2 },
  );
}
