/** Which hub a price file is likely to be for. The user sees the proposal before anything is added. */
import { hubNamedIn } from '../market/known-hubs';
import type { RollRule } from '../market/prices';
import { conflict, moneyPer, type Denomination } from '../market/units';
import type { Hub, HubUnits } from './hub';
import { EXCHANGE_LOTS, type Lot } from '../market/conventions/lots';

export interface Candidate {
  id: number;
  name: string;
  units: HubUnits;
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

export interface NewHub extends Denomination {
  name: string;
}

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

/** The hub that the file names, if `hubName` names another. */
export function otherHubNamed(clues: Pick<Clues, 'names'>, hubName: string): string | undefined {
  const [named, own] = [hubNamedBy(clues), hubNamedIn(hubName)];
  return own !== undefined && named !== own ? named : undefined;
}

export function proposeHub(clues: Clues, hubs: Candidate[]): Proposal {
  const possible = hubs.filter(({ name, units }) => {
    const exchangeable = !clues.currency || moneyPer(clues.currency, units.currency) !== undefined;
    return exchangeable && !otherHubNamed(clues, name);
  });
  const real = possible.filter(({ example }) => !example);
  const agreeing = real.filter(({ units }) => !conflict(clues, units));
  const known = hubNamedBy(clues);
  const isNamed = ({ name }: Candidate): boolean => clues.names.some((text) => wordsOf(text).includes(wordsOf(name)));
  const ranks: [reason: string, hubs: Candidate[]][] = [
    ['As last time', possible.filter(({ id }) => id === clues.earlier)],
    ['By its name', real.filter(isNamed)],
    ['By its name', real.filter(({ name }) => known !== undefined && hubNamedIn(name) === known)],
    ['The open hub', agreeing.filter(({ id }) => id === clues.open)],
    ['By its currency and unit', clues.currency && !known ? agreeing : []],
  ];
  for (const [reason, found] of ranks) {
    const best = found.length > 1 ? found.filter(({ id }) => id === clues.open) : found;
    if (best.length === 1) return { hub: best[0].id, reason };
    if (found.length > 1) return { reason: 'Several fit' };
  }
  return agreeing.length > 0 ? { reason: 'The file does not say' } : { hub: 'new', reason: 'No hub of yours fits' };
}

const EXCHANGES: Record<string, { unit: string; lot: Lot; roll: RollRule } | undefined> = {
  TTF: { ...EXCHANGE_LOTS.TTF, roll: 'ice' },
  NBP: { ...EXCHANGE_LOTS.NBP, roll: 'ice' },
  'Henry Hub': { ...EXCHANGE_LOTS.NYMEX, roll: 'nymex' },
};

export function isComplete({ name, currency, unit }: NewHub): boolean {
  return [name, currency, unit].every((text) => text?.trim());
}

/** A hub that is named after an exchange's, and is in its unit, starts with that exchange's lot and roll rule. */
export function hubFrom({ name, currency, unit }: NewHub, roll?: RollRule): Hub {
  const exchange = EXCHANGES[hubNamedIn(name) ?? ''];
  const usual = exchange?.unit === unit ? exchange : undefined;
  return { market: { curve: {}, currency: currency?.trim(), unit }, lot: usual?.lot, roll: roll ?? usual?.roll };
}
