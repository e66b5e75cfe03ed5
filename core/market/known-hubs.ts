/** The gas hubs that files and users name, so that one's prices are not taken for another's. */
import type { MarketName } from './conventions/markets';

/** `market` has the hub's conventions. */
const KNOWN_HUBS: [name: string, spellings: RegExp, market?: MarketName][] = [
  ['TTF', /\b(?:ttf\w{0,3}|tfm\w{0,3}|dutch)\b/i, 'ttf'],
  ['NBP', /\b(?:nbp|gwm|uk nat\w*)\b/i, 'nbp'],
  ['Henry Hub', /\b(?:henry|hh|nymex|ng|rngwhhd)\b/i, 'henry-hub'],
  ['THE', /\b(?:THE|NCG|[Tt]rading [Hh]ub [Ee]urope)\b/, 'the'],
  ['PEG', /\b(?:peg|trf)\b/i, 'ttf'],
  ['PSV', /\bpsv\b/i, 'psv'],
  ['PVB', /\b(?:pvb|mibgas)\b/i],
  ['ZTP', /\b(?:ztp|zeebrugge)\b/i],
  ['CEGH', /\bcegh\b/i, 'ttf'],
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

export function marketNamedIn(text: string): MarketName | undefined {
  const named = hubNamedIn(text);
  return KNOWN_HUBS.find(([name]) => name === named)?.[2];
}
