/** Which hub a price file is likely to be for. The user sees the proposal before anything is added. */
import { z } from 'zod';
import { label } from '../case/schema/values';
import { MARKET_NAMES, MARKETS, type MarketName } from '../market/conventions/markets';
import { hubNamedIn } from '../market/known-hubs';
import type { RollRule } from '../market/prices';
import { conflict, convertVolume, moneyPer, type Denomination } from '../market/units';
import { unitsOfHub, type Hub, type HubUnits } from './hub';

export interface Candidate {
  id: number;
  name: string;
  units: HubUnits;
  marketName?: MarketName;
  /** Real prices are not proposed for a hub of made-up ones. */
  example: boolean;
}

export interface Clues extends Denomination {
  /** What names the prices, the most telling first: the chosen series, the file's titles, its name. */
  names: string[];
  /** The hub that a file of this name went to before. */
  earlier?: number;
  /** The hub in view. */
  open?: number;
}

export interface Proposal {
  /** Absent if several hubs fit equally well. */
  hub?: number | 'new';
  reason: string;
}

/** As far as it has been filled in. */
export const newHubSchema = z.strictObject({
  name: label,
  marketName: z.enum(MARKET_NAMES).optional(),
  currency: label.optional(),
  unit: label.optional(),
});
export type NewHub = z.infer<typeof newHubSchema>;

const MONTHS =
  /\b(?:jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec)(?:t|r?uary|ch|il|e|y|ust|tember|ober|ember)?(?=[\s_.,-]*\d)/gi;

/** A file's name without its dates and its ending, which is the same from one morning to the next. */
export function stemOf(fileName: string): string {
  const words = fileName
    .replace(/\.[a-z]{3,4}$/i, '')
    .replace(/_|(?<=\d)(?=\p{L})/gu, ' ')
    .replace(MONTHS, ' ');
  return (words.match(/\p{L}+(?:\d(?!\d))?/gu) ?? []).join(' ');
}

function wordsOf(text: string): string {
  return ` ${(text.toLowerCase().match(/\p{L}+|\d+/gu) ?? []).join(' ')} `;
}

export function hubNamedBy({ names }: Pick<Clues, 'names'>): string | undefined {
  return names.map(hubNamedIn).find(Boolean);
}

type Named = Pick<Candidate, 'name' | 'marketName'>;

const knownAs = ({ name, marketName }: Named): string | undefined =>
  hubNamedIn(name) ?? (marketName && MARKETS[marketName].name);

/** The hub that the file names, if this is another. */
export function otherHubNamed(clues: Pick<Clues, 'names'>, hub: Named): string | undefined {
  const [named, own] = [hubNamedBy(clues), knownAs(hub)];
  return own !== undefined && named !== own ? named : undefined;
}

export function proposeHub(clues: Clues, hubs: Candidate[]): Proposal {
  const possible = hubs.filter((hub) => {
    const exchangeable = !clues.currency || moneyPer(clues.currency, hub.units.currency) !== undefined;
    return exchangeable && !otherHubNamed(clues, hub);
  });
  const real = possible.filter(({ example }) => !example);
  const agreeing = real.filter(({ units }) => !conflict(clues, units));
  const known = hubNamedBy(clues);
  const isNamed = ({ name }: Candidate): boolean => clues.names.some((text) => wordsOf(text).includes(wordsOf(name)));
  const ranks: [reason: string, hubs: Candidate[]][] = [
    ['As last time', possible.filter(({ id }) => id === clues.earlier)],
    ['By its name', real.filter(isNamed)],
    ['By its name', real.filter(({ name }) => known !== undefined && hubNamedIn(name) === known)],
    ['By its market', real.filter((hub) => known !== undefined && knownAs(hub) === known)],
    ['The open hub', agreeing.filter(({ id }) => id === clues.open)],
    ['By its currency and unit', clues.currency && !known ? agreeing : []],
  ];
  for (const [reason, found] of ranks) {
    const best = found.length > 1 ? found.filter(({ id }) => id === clues.open) : found;
    if (best.length === 1) return { hub: best[0].id, reason };
    if (found.length > 1) return { reason: 'Several hubs fit' };
  }
  return agreeing.length > 0 ? { reason: 'The file does not say' } : { hub: 'new', reason: 'None of your hubs fits' };
}

export function isComplete({ name, currency, unit }: NewHub): boolean {
  return [name, currency, unit].every((text) => text?.trim());
}

/** With all of a market's conventions, and its lot in the hub's unit. The hub's own holidays stay. */
export function onMarket(hub: Hub, marketName: MarketName): Hub {
  const { unit, conventions } = MARKETS[marketName];
  const { lot, roll } = conventions;
  const size = lot && convertVolume(lot.size, unit, unitsOfHub(hub).unit);
  const own = { calendar: undefined, gasDayStart: undefined, packages: undefined, smallestTrade: undefined };
  return { ...hub, ...own, marketName, roll, lot: lot && size ? { ...lot, size } : undefined };
}

/** `roll` is what the hub's first prices show of it. */
export function hubFrom({ marketName, currency, unit }: NewHub, roll?: RollRule): Hub {
  const hub: Hub = { market: { curve: {}, currency: currency?.trim(), unit }, roll, spotDated: 'trade' };
  return marketName ? { ...onMarket(hub, marketName), ...(roll && { roll }) } : hub;
}
