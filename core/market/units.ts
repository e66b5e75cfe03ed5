/** The units in which gas is traded. */
export const ENERGY_UNITS = ['MWh', 'MMBtu', 'therm', 'GJ'] as const;

/** A million International Table Btu, in gigajoules. */
const MMBTU = 1.05505585262;
const MWH = 3.6;

/** Each unit's usual name, its size in gigajoules, and its spellings in lower case without spaces. */
const UNITS: [name: string, gigajoules: number, spellings: RegExp][] = [
  ['kWh', MWH / 1e3, /^(?:kwh|kilowatthour)s?$/],
  ['MWh', MWH, /^(?:mwh|megawatthour)s?$/],
  ['GWh', MWH * 1e3, /^(?:gwh|gigawatthour)s?$/],
  ['TWh', MWH * 1e6, /^(?:twh|terawatthour)s?$/],
  ['therm', MMBTU / 10, /^(?:th|thm|therm)s?$/],
  ['MMBtu', MMBTU, /^(?:mmbtu|millionbtu|dth|de[kc]atherm)s?$/],
  ['BBtu', MMBTU * 1e3, /^(?:bbtu|mdth)s?$/],
  ['TBtu', MMBTU * 1e6, /^(?:tbtu|mmdth)s?$/],
  ['MJ', 1e-3, /^(?:mj|megajoule)s?$/],
  ['GJ', 1, /^(?:gj|gigajoule)s?$/],
  ['TJ', 1e3, /^(?:tj|terajoule)s?$/],
  ['PJ', 1e6, /^(?:pj|petajoule)s?$/],
];

function entryOf(text: string): (typeof UNITS)[number] | undefined {
  const plain = text.toLowerCase().replace(/[\s-]/g, '');
  return UNITS.find(([, , spellings]) => spellings.test(plain));
}

/** The usual name of an energy unit: `therms` is `therm`, and `Dth` is `MMBtu`. Cubic measures need a calorific value, so have none. */
export function unitNamed(text: string): string | undefined {
  return entryOf(text)?.[0];
}

/** How many of `to` make one of `from`; nothing if they differ and either is not an energy unit. */
export function unitsPer(from: string, to: string): number | undefined {
  const [given, wanted] = [entryOf(from), entryOf(to)];
  if (!given || !wanted) return from.trim().toLowerCase() === to.trim().toLowerCase() ? 1 : undefined;
  // Fifteen digits keep 1 GWh at exactly 1,000 MWh.
  return Number((given[1] / wanted[1]).toPrecision(15));
}

export function convertVolume(volume: number, from: string, to: string): number | undefined {
  const factor = unitsPer(from, to);
  return factor === undefined ? undefined : volume * factor;
}

/** Each currency's code, and how a price list writes it. Pence and cents come first, since their words may name the whole too. */
const CURRENCIES: [code: string, spellings: RegExp][] = [
  ['GBp', /^(?:p|gbx|pence|gb pence)$/],
  ['EURct', /^(?:ct|eurct|euro ?cents?|€ ?ct?)$/],
  ['USc', /^(?:usc|usd?[ ]?cents?|¢)$/],
  ['EUR', /^(?:€|eur|euros?)$/],
  ['USD', /^(?:\$|us ?\$|usd|(?:us )?dollars?)$/],
  ['GBP', /^(?:£|gbp|pounds?(?: sterling)?|sterling)$/],
  ['CAD', /^(?:ca?\$|cad|cdn\$?|canadian dollars?)$/],
  ['AUD', /^(?:au?\$|aud|australian dollars?)$/],
];
const OTHER_CODES = /^(?:chf|pln|czk|huf|dkk|nok|sek|ron|bgn|uah|jpy|cny|inr)$/;
const HUNDREDTHS: Record<string, string | undefined> = { GBp: 'GBP', EURct: 'EUR', USc: 'USD' };

/** The code of a currency: `€` is `EUR`. Pence are `GBp`, as on the exchanges. */
export function currencyNamed(text: string): string | undefined {
  if (text.trim() === 'GBp') return 'GBp';
  const plain = text.trim().toLowerCase();
  return OTHER_CODES.test(plain) ? plain.toUpperCase() : CURRENCIES.find(([, spelt]) => spelt.test(plain))?.[0];
}

/** How many of `to` make one of `from`, where that takes no exchange rate: 100 pence make a pound. */
export function moneyPer(from: string, to: string): number | undefined {
  const [given, wanted] = [from, to].map((text) => currencyNamed(text) ?? text.trim().toUpperCase());
  if (given === wanted) return 1;
  if (HUNDREDTHS[wanted] === given) return 100;
  return HUNDREDTHS[given] === wanted ? 0.01 : undefined;
}

/** What prices are quoted in. Either part may be unknown. */
export interface Denomination {
  currency?: string;
  unit?: string;
}

/** Whether two denominations differ in a part that both know. */
export function conflict(a: Denomination, b: Denomination): boolean {
  return Boolean(
    (a.currency && b.currency && moneyPer(a.currency, b.currency) !== 1) ||
    (a.unit && b.unit && unitsPer(a.unit, b.unit) !== 1),
  );
}

export function describeDenomination({ currency, unit }: Denomination): string {
  return currency && unit ? `${currency}/${unit}` : (currency ?? unit ?? '');
}
