/** Figures as text, for screens, reports and the command line. */

/** The decimals that show about five digits of a figure of this size: 2.8153, 69.96, 12,045,114. */
export function decimalsFor(size: number): number {
  const magnitude = Math.abs(size);
  if (magnitude >= 10_000) return 0;
  return magnitude >= 10 || magnitude === 0 ? 2 : 4;
}

const formats = new Map<number, Intl.NumberFormat>();
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 6 });
const significant = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 6 });

export const NO_FIGURE = '–';

function withTrueMinus(text: string): string {
  return /[1-9]/.test(text) ? text.replace('-', '−') : text.replace('-', '');
}

/** Thousands separators and fixed decimals. Pass `decimalsFor(largest)` to line up figures that belong together. */
export function formatNumber(value: number | null | undefined, decimals = decimalsFor(value ?? 0)): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return NO_FIGURE;
  const format =
    formats.get(decimals) ??
    new Intl.NumberFormat('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  formats.set(decimals, format);
  return withTrueMinus(format.format(value));
}

/** A change: always with its sign, unless it rounds to nothing. */
export function formatSigned(value: number, decimals?: number): string {
  const text = formatNumber(value, decimals);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

const MOST_ERROR_DECIMALS = 6;

/** A standard error, with the decimals of its value, or more where those would pass it off as none. */
export function formatError(error: number, decimals: number): string {
  const needed = -Math.floor(Math.log10(error));
  return formatNumber(error, needed > decimals && needed <= MOST_ERROR_DECIMALS ? needed : decimals);
}

export function priceDecimals(level: number): number {
  return Math.abs(level) < 10 ? 3 : 2;
}

/** A price per unit of gas. */
export function formatPrice(price: number | null | undefined): string {
  return formatNumber(price, priceDecimals(price ?? 0));
}

/** 0.052 as 5.2%. */
export function formatPercent(share: number, decimals = 1): string {
  return Number.isFinite(share) ? `${formatNumber(100 * share, decimals)}%` : NO_FIGURE;
}

/** For an axis: 12.5M, 900K, 0.25. */
export function formatCompact(value: number): string {
  if (value !== 0 && Math.abs(value) < 1e-4) return value.toExponential(0).replace(/^-/, '−');
  return withTrueMinus((Math.abs(value) >= 1000 ? compact : significant).format(value));
}

/** A quantity of gas: whole units once there are a thousand, and no trailing zeros. */
export function formatVolume(volume: number): string {
  const size = Math.abs(volume);
  return size >= 1000 ? formatNumber(volume, 0) : formatNumber(volume, size < 1 ? 4 : 2).replace(/\.?0+$/, '');
}
