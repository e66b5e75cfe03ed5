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

/** A price for each `from` as a price for each `to`, in the same currency. */
export function convertPrice(price: number, from: string, to: string): number | undefined {
  return convertVolume(price, to, from);
}
