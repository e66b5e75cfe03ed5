/** The gas hubs that files and users name, so that one's prices are not taken for another's. */
const KNOWN_HUBS: [name: string, spellings: RegExp][] = [
  ['TTF', /\b(?:ttf\w{0,3}|tfm\w{0,3}|dutch)\b/i],
  ['NBP', /\b(?:nbp|gwm|uk nat\w*)\b/i],
  ['Henry Hub', /\b(?:henry|hh|nymex|ng|rngwhhd)\b/i],
  ['THE', /\b(?:THE|NCG|[Tt]rading [Hh]ub [Ee]urope)\b/],
  ['PEG', /\b(?:peg|trf)\b/i],
  ['PSV', /\bpsv\b/i],
  ['PVB', /\b(?:pvb|mibgas)\b/i],
  ['ZTP', /\b(?:ztp|zeebrugge)\b/i],
  ['CEGH', /\bcegh\b/i],
  ['JKM', /\bjkm\b/i],
  ['AECO', /\baeco\b/i],
  ['Waha', /\bwaha\b/i],
  ['Dawn', /\bdawn\b/i],
];

/** The one hub that a text names. */
export function hubNamedIn(text: string): string | undefined {
  const words = text.slice(0, 1000).replace(/[_\d]+/g, ' ');
  const named = KNOWN_HUBS.filter(([, spellings]) => spellings.test(words));
  return named.length === 1 ? named[0][0] : undefined;
}
