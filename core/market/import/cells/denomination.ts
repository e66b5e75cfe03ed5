import { type Denomination, unitNamed, currencyNamed } from '../../units';

const MONEY = String.raw`(?:us|ca?|au?)?\$|[€£¢]|(?:(?:us|canadian|australian|euro|gb) ?)?[a-z]{1,8}`;
const MEASURE = String.raw`million btu|mm ?btu|[a-z]{2,13}|m3`;
const RATE = new RegExp(
  String.raw`(?<![a-z])(?=(${MONEY})(?: ?/ ?| per | pro | je | a | )(${MEASURE})(?![a-z]))`,
  'gi',
);
const PER_UNIT = new RegExp(String.raw`(?:/ ?|\bper )(${MEASURE})(?![a-z])`, 'gi');
const LONE_MONEY =
  /(?:us|ca?|au?)?\$|[€£]|\b(?:EUR|USD|GB[PpX]|CAD|AUD|CHF|PLN|CZK|HUF|DKK|eur|usd|gbp|[Pp]ence|Euros?)\b|(?<=\d ?)p$/gi;

/** The gaps in `PriceEURperMWh`, but not those in `GBp`, `kWh` or `MMBtu`. */
const WORDS_RUN_TOGETHER = /(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{3}|GBp|Eur)(?=per[A-Z ]|[kMG]Wh|MMBtu|[Tt]herm)/g;

/** The exchanges' and vendors' symbols for gas futures. A hub's name tells nothing: TTF trades in dollars too. */
const SYMBOLS: [symbols: RegExp, denomination: Denomination][] = [
  [/^(?:NG|RNGC)$/, { currency: 'USD', unit: 'MMBtu' }],
  [/^(?:TFM|TFMBM?|TZT|G3B[MQSY])$/, { currency: 'EUR', unit: 'MWh' }],
  [/^(?:NGLNM?|GWM|FN)$/, { currency: 'GBp', unit: 'therm' }],
];

const measureNamed = (text: string): string | undefined => unitNamed(text) ?? (/^mcf$/i.test(text) ? 'Mcf' : undefined);

function statedIn(written: string): Denomination[] {
  // A number format writes a currency as `[$€-407]`, and a locale alone as `[$-409]`.
  const text = written
    .slice(0, 300)
    .replace(/\[\$([^\]-]*)[^\]]*\]/g, '$1')
    .replace(/_/g, ' ')
    .replace(WORDS_RUN_TOGETHER, ' ')
    .replace(/["\\]/g, '');
  if (/\bppt\b/i.test(text)) return [{ currency: 'GBp', unit: 'therm' }];
  const rates = [...text.matchAll(RATE)]
    .map(([, money, measure]) => ({ currency: currencyNamed(money), unit: measureNamed(measure) }))
    .filter(({ currency, unit }) => currency && unit);
  if (rates.length > 0) return rates;
  return [
    ...[...text.matchAll(LONE_MONEY)].map(([money]) => ({ currency: currencyNamed(money) })),
    ...[...text.matchAll(PER_UNIT)].map(([, measure]) => ({ unit: measureNamed(measure) })),
    { unit: measureNamed(text) },
  ];
}

/** Each part is taken from the first of the `tiers` of texts to speak of it. It is unknown if they disagree. */
export function denominationIn(tiers: string[][]): Denomination {
  const stated = tiers.map((texts) => texts.flatMap(statedIn));
  const part = (key: keyof Denomination): string | undefined => {
    const named = stated.map((tier) => new Set(tier.flatMap((one) => one[key] ?? []))).find(({ size }) => size > 0);
    return named?.size === 1 ? [...named][0] : undefined;
  };
  return { currency: part('currency'), unit: part('unit') };
}

export function denominationOfSymbol(symbol: string): Denomination | undefined {
  return SYMBOLS.find(([symbols]) => symbols.test(symbol))?.[1];
}
