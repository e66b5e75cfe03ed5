import { unitsPer } from '../../../core/market/units';
import { readNumber, shiftDecimal, type NumberHabits, type NumberReading } from './read-number';

/** What a field counts, so that it can take a figure as a term sheet prints it. */
export interface Measure {
  kind: 'volume' | 'rate';
  /** The case's unit of volume. A rate is in this for a day. */
  unit: string;
  /** What 100% is, and what a rate given in days would fill. */
  whole?: number;
}

const HOURS_PER_DAY = 24;
const LONGEST_TEXT = 100;

/** By their powers of ten. M is a million, as on the charts, and not the Roman thousand. */
const MULTIPLES: [RegExp, number][] = [
  [/^(?:thousand|k)/, 3],
  [/^(?:million|mio\.?|mn|mm|m)/, 6],
  [/^(?:billion|bn|b)/, 9],
  [/^t\b/, 12],
];
const PER_DAY = /\s*(?:\/|\bper |\ba )\s*(?:d|day)$/i;
const PER_HOUR = /\s*(?:\/|\bper |\ban )\s*(?:h|hr|hour)\b/gi;
/** Marks an amount for each hour, once the slash that would read as a division is gone. */
const HOURLY = '@h';
const DAYS = /^(?:d|days?)(?: to (?:fill|empty))?$/;
const FIGURE = /^([+-]?[\d.,][\d.,' ]*(?:e[+-]?\d+)?)\s*([^\d.,' ].*)?$/i;

class Unreadable extends Error {}

/** `days` is a length of time; `gas` is already in the field's unit. */
interface Factor {
  value: number;
  is: 'number' | 'gas' | 'days';
}

function wholeOf(measure: Measure, typed: string): number {
  if (measure.whole !== undefined && measure.whole > 0) return measure.whole;
  throw new Unreadable(`“${typed}” is relative to a size that is not given here. Type a volume.`);
}

/** The size of one `name` in the field's unit, if it is a unit of gas. */
function gasUnit(name: string, measure: Measure): number | undefined {
  const power = /^[kmg]w$/.test(name) ? `${name}h` : name.endsWith(HOURLY) ? name.slice(0, -HOURLY.length) : undefined;
  const size = unitsPer(power ?? name, measure.unit);
  if (size === undefined || power === undefined) return size;
  if (measure.kind === 'rate') return HOURS_PER_DAY * size;
  throw new Unreadable(`That is a rate, and a volume is needed here, such as 500 ${measure.unit}.`);
}

function readFactor(typed: string, habits: NumberHabits, measure?: Measure): Factor | undefined {
  const [, digits, written = ''] = FIGURE.exec(typed) ?? [];
  if (digits === undefined) return undefined;
  const reading = readNumber(digits, { ...habits, integer: habits.integer && !written });
  if ('error' in reading && reading.ambiguous) throw new Unreadable(reading.error);
  if ('error' in reading || reading.value === undefined) return undefined;

  const suffix = written.toLowerCase();
  const multiple = MULTIPLES.find(([name]) => name.test(suffix));
  const splits: [number, string][] = [[0, suffix]];
  if (multiple) splits.push([multiple[1], suffix.replace(multiple[0], '').trim()]);
  for (const [places, name] of splits) {
    const value = shiftDecimal(reading.value, places);
    if (name === '') return { value, is: 'number' };
    const size = measure && gasUnit(name, measure);
    if (size !== undefined) return { value: value * size, is: 'gas' };
  }
  if (!measure) return undefined;
  if (suffix === '%') return { value: shiftDecimal(reading.value, -2) * wholeOf(measure, typed), is: 'gas' };
  if (measure.kind === 'rate' && DAYS.test(suffix)) return { value: reading.value, is: 'days' };
  throw new Unreadable(`“${written.replace(HOURLY, '/h').slice(0, 30)}” cannot be converted to ${measure.unit}.`);
}

/** Gas may be multiplied by numbers, and divided by numbers or days. Days alone are the time to fill the whole. */
function readProduct(typed: string, habits: NumberHabits, measure?: Measure): number {
  const parts = typed.split(/\s*([*×/÷]| x )\s*/);
  let [product, hasGas] = [1, false];
  for (let at = 0; at < parts.length; at += 2) {
    const factor = readFactor(parts[at].trim(), habits, measure);
    const divides = /[/÷]/.test(parts[at - 1] ?? '');
    if (measure && factor?.is === 'days' && parts.length === 1) return wholeOf(measure, typed) / factor.value;
    if (!factor || (factor.is === 'gas' && (hasGas || divides)) || (factor.is === 'days' && !divides)) return NaN;
    // In 90% * 1000 the share is not of the whole.
    if (parts[at].includes('%') && /[*×]| x /.test(typed)) return NaN;
    hasGas ||= factor.is === 'gas';
    product = divides ? product / factor.value : product * factor.value;
  }
  return product;
}

/**
 * Reads a number, a multiple such as 1.5m, or a sum such as 1000000/90, with or without the field's own `unit` after
 * it. With a measure, also other units, shares of the whole, MW and days to fill.
 */
export function readQuantity(
  typed: string,
  habits: NumberHabits,
  field: { unit?: string; measure?: Measure } = {},
): NumberReading {
  const plain = readNumber(typed, habits);
  if (!('error' in plain) || plain.ambiguous || typed.length > LONGEST_TEXT) return plain;
  const { unit, measure } = field;
  let text = typed.trim().replace(/\s+/g, ' ').replace(/’/g, "'").replace(/−/g, '-');
  if (measure?.kind === 'rate') text = text.replace(PER_DAY, '');
  else if (measure && PER_DAY.test(text)) return { error: 'That is a rate, and a volume is needed here.' };
  if (measure) text = text.replace(PER_HOUR, HOURLY);
  else if (unit && text.toLowerCase().endsWith(unit.toLowerCase())) text = text.slice(0, -unit.length);
  try {
    // A sign starts a new term unless it follows an operator or the e of an exponent.
    const terms = text.split(/(?<!^|[*×/÷+-] ?|[\d.]e)(?=[+-])/i).map((term) => term.trim().replace(/^([+-]) /, '$1'));
    const sum = terms.reduce((total, term) => total + readProduct(term, habits, measure), 0);
    return Number.isFinite(sum) ? { value: Number(sum.toPrecision(15)) + 0 } : plain;
  } catch (error) {
    if (error instanceof Unreadable) return { error: error.message };
    throw error;
  }
}
