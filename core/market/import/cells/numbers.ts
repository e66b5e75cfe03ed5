import type { DecimalMark, Cell } from '../types';

const LONGEST_NUMBER = 60;
const CURRENCY = String.raw`(?:(?:us|c|a)\$|[€$£¥]|eur|usd|gbp|gbx|cad|chf|ct|p)`;
const CURRENCY_BEFORE = new RegExp(`^([-+]?) ?${CURRENCY} ?`);
const UNIT_AFTER = new RegExp(` ?${CURRENCY}(?: ?/ ?[a-z]+)?$`);

/** A thousands separator is always followed by exactly three digits. */
const SHAPES: Record<DecimalMark, RegExp> = {
  point: /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/,
  comma: /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/,
};

const MISSING = /^(?:[-–—.?]*|#?n\/?a\.?|n\.a\.|#?n\/?v|k\.a\.|nan|null|none|nil|#[a-z/0]+[!?]|#n\/a .*)$/i;

/** Whether the cell says, in one of the usual ways, that it has no value. */
export function isMissing(cell: Cell): boolean {
  return typeof cell === 'string' && MISSING.test(cell);
}

/** The one grammar of digits, in files and in fields: `1,234.5` with a decimal point, `1 234,5` with a comma. */
export function parseDigits(text: string, decimal: DecimalMark): number | undefined {
  if (!SHAPES[decimal].test(text)) return undefined;
  const value = Number(
    decimal === 'point' ? text.replace(/[, '’]/g, '') : text.replace(/[. '’]/g, '').replace(',', '.'),
  );
  return Number.isFinite(value) ? value : undefined;
}

/** Reads digits, and also `€ 31.20`, `(0.25)`, `0.25-` and `3.151s`, which marks a settlement. */
export function parseNumber(cell: Cell, decimal: DecimalMark): number | undefined {
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : undefined;
  if (decimal === 'point' && /^\d{1,9}\.\d+$/.test(cell)) return Number(cell);
  if (cell.length > LONGEST_NUMBER || !/\d/.test(cell)) return undefined;
  const bare = (): string =>
    cell
      .toLowerCase()
      .replace(/\s+/g, ' ')
      .replace(/[−–]/g, '-')
      .replace(/^\((.*)\)$|^(.*)-$/, '-$1$2')
      .replace(CURRENCY_BEFORE, '$1')
      .replace(UNIT_AFTER, '')
      .replace(/(?<=[.,]\d+)s$/, '');
  return parseDigits(cell, decimal) ?? parseDigits(bare(), decimal);
}

export function isNumber(cell: Cell): boolean {
  return parseNumber(cell, 'point') !== undefined || parseNumber(cell, 'comma') !== undefined;
}
