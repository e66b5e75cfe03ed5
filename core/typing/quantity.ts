import { tidy } from '../case/problem';
import { currencyNamed, moneyPer } from '../market/units';
import { gasUnit, readSum, shareOf, Unreadable, type Context, type Field, type Measure } from './arithmetic';
import { plainText, readNumber, type NumberHabits, type NumberReading } from './number';

export type { Field, Measure };

/** `basis` says what the number rests on, like "at 1,037 Btu/cf". */
export type QuantityReading = NumberReading & { basis?: string; cubic?: true };

const LONGEST_TEXT = 100;
const PER_DAY = /\s*(?:\/|\bper |\ba )\s*(?:d|day)$|(?<=c[fm])d$/i;
const SHARE = /^(?:([\d.,]+) ?%|(\d+) ?\/ ?([1-9]\d*)(?:th)?)(?: (?:of )?(?:the )?([a-z ]+))?$/i;
/** A sign, a currency, the figure, and a last word, which is a currency or a multiple. */
const MONEY = /^([+-]?) ?(\p{L}{0,3}\p{Sc}?) ?(-?[\d.,].*?) ?(\p{Sc}|(?<!\p{L})\p{L}*)$/u;

/** "1/150 of capacity" or "66% of the full rate". A fraction that does not say what it is of is asked about. */
function readShare(text: string, daily: boolean, measure: Measure, context: Context): number | undefined {
  const [, percent, over, under, of] = (SHARE.exec(text) ?? []) as (string | undefined)[];
  if (percent === undefined && over === undefined) return undefined;
  const share = percent ? readSum(percent, { ...context, measure: undefined }) / 100 : Number(over) / Number(under);
  const { whole, wholeName = 'capacity', fullRate } = measure;
  const named = of?.toLowerCase();
  if (named === wholeName || named === 'full rate') return shareOf(share, named !== wholeName, text, context);
  const isOpen = percent ? daily && fullRate !== undefined && whole !== undefined : share < 1;
  const choices = [whole && wholeName, fullRate && 'full rate'].flatMap((name) => (name ? `${text} of ${name}` : []));
  if (named || !isOpen || choices.length === 0) return undefined;
  throw new Unreadable(`Say what ${text} is a share of: type “${choices.join('” or “')}”.`, choices);
}

function readMeasured(typed: string, measure: Measure, context: Context): number {
  const daily = PER_DAY.test(typed);
  if (daily && measure.kind === 'volume') throw new Unreadable('That is a rate, and a volume is needed here.');
  const text = typed.replace(PER_DAY, '');
  return readShare(text, daily, measure, context) ?? readSum(text, context);
}

/** How many of the field's currency make one of the typed. `$` and cents are the field's own, if it has them. */
function currencyRate(typed: string, own: string): number {
  if (typed === '$' && /^(?:CAD|AUD)$/.test(own)) return 1;
  if (/^(?:c|ct|cents?|¢)$/i.test(typed) && /^(?:USD|EUR|CAD|AUD)$/.test(own)) return 0.01;
  const rate = moneyPer(typed, own);
  if (rate !== undefined) return rate;
  throw new Unreadable(
    `This field is in ${own}. Cavern has no exchange rate for “${typed}”: type the amount in ${own}.`,
  );
}

/** `$0.12`, `12 ct`, `$1.4m` or `85 p/therm`, for a field in a unit like `USD/MMBtu/day`. */
function readMoney(typed: string, [currency, ...per]: string[], context: Context): number {
  const [amount, ...typedPer] = typed.split(/ ?(?:\/|\bper ) ?(?=\p{L})/u);
  const [, sign = '', before, digits = amount, after = ''] = MONEY.exec(amount) ?? [];
  const named = before || (currencyNamed(after) || /^(?:c|cents?)$/i.test(after) ? after : '');
  const figure = sign + digits + (before || !named ? ` ${after}` : '');
  const scales = typedPer.map((name, at) => {
    const size = per[at] && gasUnit(/^d$/i.test(name) ? 'day' : name, per[at], context);
    if (size) return 1 / size;
    throw new Unreadable(`This field is in ${context.unit}, so it cannot take an amount per ${name.slice(0, 30)}.`);
  });
  const value = readSum(figure, context);
  const rate = named && Number.isFinite(value) ? currencyRate(named, currency) : 1;
  return scales.reduce((product, scale) => product * scale, value * rate);
}

/**
 * Reads a number, a multiple such as 1.5m, or a sum such as 1000000/90, with or without the field's own unit after it.
 * Money may have its currency and another unit of gas. With a measure, also other units, shares, MW and days to fill.
 */
export function readQuantity(typed: string, habits: NumberHabits, field: Field = {}): QuantityReading {
  const plain = readNumber(typed, habits);
  if (!('error' in plain) || plain.choices || typed.length > LONGEST_TEXT) return plain;
  const { unit = '', measure } = field;
  const context: Context = { ...field, habits, used: {} };
  const text = plainText(typed);
  const bare = unit && text.toLowerCase().endsWith(unit.toLowerCase()) ? text.slice(0, -unit.length).trim() : text;
  const money = unit.split('/');
  try {
    let value: number;
    if (measure) value = readMeasured(text, measure, context);
    else value = currencyNamed(money[0]) ? readMoney(bare, money, context) : readSum(bare, context);
    if (!Number.isFinite(value)) return plain;
    return { value: (context.used.cubic ? tidy(value) : Number(value.toPrecision(15))) + 0, ...context.used };
  } catch (error) {
    if (error instanceof Unreadable) return { error: error.message, ...(error.choices && { choices: error.choices }) };
    throw error;
  }
}
