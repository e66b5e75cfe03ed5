import { unitsPer } from '../market/units';
import { describeHeatContent, unitsInCubic } from './cubic';
import { readNumber, shiftDecimal, type NumberHabits } from './number';

/** What a field counts, so that it can take a figure as a term sheet prints it. */
export interface Measure {
  kind: 'volume' | 'rate';
  /** The case's unit of volume. A rate is in this for a day. */
  unit: string;
  /** What 100% is, and what a rate given in days would fill. */
  whole?: number;
  /** "capacity" unless given. */
  wholeName?: string;
  /** In place of the whole, what 100% is in a ratchet. */
  fullRate?: number;
}

export interface Field {
  /** As it is shown. One that starts with a currency, like `USD/MMBtu`, makes this a field for money. */
  unit?: string;
  measure?: Measure;
  /** In MJ for each cubic metre. Without it, cubic measures are refused. */
  heatContent?: number;
}

const HOURS_PER_DAY = 24;

/** By their powers of ten. M is a million, as on the charts, and not the Roman thousand. */
const MULTIPLES: [RegExp, number][] = [
  [/^(?:thousand|k)/, 3],
  [/^(?:million|mio\.?|mn|mm|m)/, 6],
  [/^(?:billion|bn|b)/, 9],
  [/^t\b/, 12],
];
const PER_HOUR = /\s*(?:\/|\bper |\ban )\s*(?:h|hr|hour)\b/gi;
/** Marks an amount for each hour, once the slash that would read as a division is gone. */
const HOURLY = '@h';
const DAYS = /^(?:d|days?)(?: to (?:fill|empty))?$/;
const FIGURE = /^([+-]?[\d.,][\d.,' ]*(?:e[+-]?\d+)?)\s*([^\d.,' ].*)?$/i;

export class Unreadable extends Error {
  constructor(
    message: string,
    readonly choices?: string[],
  ) {
    super(message);
  }
}

/** One reading of a text: the field, and what has been used so far. */
export interface Context extends Field {
  habits: NumberHabits;
  used: { basis?: string; cubic?: true };
}

/** `days` is a length of time; `gas` is already in the field's unit. */
interface Factor {
  value: number;
  is: 'number' | 'gas' | 'days';
}

function sizeOf(size: number | undefined, name: string, typed: string): number {
  if (size !== undefined && size > 0) return size;
  throw new Unreadable(`“${typed}” needs the ${name}, which is not given here. Type a volume.`);
}

export function shareOf(share: number, ofRate: boolean, typed: string, { measure, used }: Context): number {
  const name = ofRate ? 'full rate' : (measure?.wholeName ?? 'capacity');
  used.basis = `(${Number((100 * share).toPrecision(4))}% of the ${name})`;
  return share * sizeOf(ofRate ? measure?.fullRate : measure?.whole, name, typed);
}

/** How many of `unit` make one `name`, if that is a unit of gas. */
export function gasUnit(name: string, unit: string, { heatContent, used }: Context): number | undefined {
  const size = unitsPer(name, unit);
  if (size !== undefined || heatContent === undefined) return size;
  const cubic = unitsInCubic(name, unit, heatContent);
  if (cubic) Object.assign(used, { basis: `at ${describeHeatContent(heatContent, unit)}`, cubic: true });
  return cubic;
}

/** The same for a field's own measure, where a power flows for a day. */
function measuredUnit(name: string, measure: Measure, context: Context): number | undefined {
  const power = /^[kmg]w$/.test(name) ? `${name}h` : name.endsWith(HOURLY) ? name.slice(0, -HOURLY.length) : undefined;
  const size = gasUnit(power ?? name, measure.unit, context);
  if (size === undefined || power === undefined) return size;
  if (measure.kind === 'rate') return HOURS_PER_DAY * size;
  throw new Unreadable(`That is a rate, and a volume is needed here, such as 500 ${measure.unit}.`);
}

function readFactor(typed: string, context: Context): Factor | undefined {
  const { habits, measure } = context;
  const [, digits, written = ''] = FIGURE.exec(typed) ?? [];
  if (digits === undefined) return undefined;
  const reading = readNumber(digits, { ...habits, integer: habits.integer && !written });
  if ('error' in reading && reading.choices) throw new Unreadable(reading.error);
  if ('error' in reading || reading.value === undefined) return undefined;

  const suffix = written.toLowerCase();
  const multiple = MULTIPLES.find(([name]) => name.test(suffix));
  const splits: [number, string][] = [[0, suffix]];
  if (multiple) splits.push([multiple[1], suffix.replace(multiple[0], '').trim()]);
  for (const [places, name] of splits) {
    const value = shiftDecimal(reading.value, places);
    if (name === '') return { value, is: 'number' };
    const size = measure && measuredUnit(name, measure, context);
    if (size !== undefined) return { value: value * size, is: 'gas' };
  }
  if (!measure) return undefined;
  if (suffix === '%')
    return {
      value: shareOf(shiftDecimal(reading.value, -2), measure.fullRate !== undefined, typed, context),
      is: 'gas',
    };
  if (measure.kind === 'rate' && DAYS.test(suffix)) return { value: reading.value, is: 'days' };
  throw new Unreadable(`“${written.replace(HOURLY, '/h').slice(0, 30)}” cannot be converted to ${measure.unit}.`);
}

/** Gas may be multiplied by numbers, and divided by numbers or days. Days alone are the time to fill the whole. */
function readProduct(typed: string, context: Context): number {
  const parts = typed.split(/\s*([*×/÷]| x )\s*/);
  let [product, hasGas] = [1, false];
  for (let at = 0; at < parts.length; at += 2) {
    const factor = readFactor(parts[at].trim(), context);
    const divides = /[/÷]/.test(parts[at - 1] ?? '');
    if (factor?.is === 'days' && parts.length === 1)
      return sizeOf(context.measure?.whole, 'capacity', typed) / factor.value;
    if (!factor || (factor.is === 'gas' && (hasGas || divides)) || (factor.is === 'days' && !divides)) return NaN;
    // In 90% * 1000 the share is not of the whole.
    if (parts[at].includes('%') && /[*×]| x /.test(typed)) return NaN;
    hasGas ||= factor.is === 'gas';
    product = divides ? product / factor.value : product * factor.value;
  }
  return product;
}

/** NaN if it is no sum. */
export function readSum(typed: string, context: Context): number {
  const text = typed.replace(PER_HOUR, HOURLY);
  // A sign starts a new term unless it follows an operator or the e of an exponent.
  const terms = text.split(/(?<!^|[*×/÷+-] ?|[\d.]e)(?=[+-])/i).map((term) => term.trim().replace(/^([+-]) /, '$1'));
  const sum = terms.reduce((total, term) => total + readProduct(term, context), 0);
  if (terms.length > 1 && !context.used.cubic) context.used.basis = undefined;
  return sum;
}
