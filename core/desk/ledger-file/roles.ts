/** What each column is for: by its heading, by its cells, and by the user's word. */
import { inputError } from '../../case/problem';
import { denominationIn } from '../../market/import/cells/denomination';
import { instrumentNamed } from '../../market/import/cells/instruments';
import { isMissing, isNumber } from '../../market/import/cells/numbers';
import { isDate } from '../../market/import/cells/times';
import { captionsAt, sampleOf, valuesIn, type Table } from '../../market/import/layout/table';
import { listed, placeOf, quoted } from '../../market/import/reading';
import { hubNamedIn } from '../../market/known-hubs';
import { parsePeriod } from '../../market/periods';
import { roleChoices, type ColumnRole, type LedgerList } from './types';
import { volumeUnitIn, volumeUnitNamed } from './volume-units';
import {
  CANCELLED,
  CONFIRMED,
  finality,
  NOT_GAS,
  OPTION,
  ORDINARY,
  roleOfHeading,
  sideNamed,
  SPREAD,
  wordsOf,
} from './words';

export interface Column {
  at: number;
  name: string;
  /** Its heading, less any unit. */
  words: string;
  /** Its heading with the unit under it. */
  caption: string;
  /** A sample of its different cells that are not empty. */
  values: string[];
  /** Undefined where neither heading nor cells tell. Such a column is not used, but may be asked about. */
  role?: ColumnRole;
  /** The user gave the role. */
  chosen?: boolean;
}

/** Roles that several columns can have at once. */
const SHARED: (ColumnRole | undefined)[] = [
  'product',
  'option',
  'status',
  'contract',
  'price-unit',
  'unused',
  undefined,
];
const AMOUNTS: (ColumnRole | undefined)[] = ['volume', 'in', 'out'];

const mostly = (values: string[], test: (value: string) => unknown): boolean =>
  values.length > 0 && values.filter(test).length >= values.length / 2;

/** Splits `30 MW` into its number and its unit. */
export function splitAmount(text: string): { number: string; unit?: string } {
  const [, number, unit] = /^(.{0,40}[\d)]) ?(\p{L}[\p{L}/ ]{0,20})$/u.exec(text) ?? [];
  return unit && volumeUnitNamed(unit) ? { number, unit } : { number: text };
}

export const holdsNumbers = ({ values }: Column): boolean =>
  mostly(values, (value) => isNumber(splitAmount(value).number));
const isWrittenDate = (value: string): boolean => !isNumber(value) && isDate(value);

function roleByCells(column: Column, list: LedgerList): ColumnRole | undefined {
  const { values, words, caption } = column;
  const named = roleOfHeading(words, list);
  // A column headed Movement or Flow may hold words, and not volumes.
  const wordy = values.length > 0 && values.every((value) => !/\d/.test(value)) && !/^(?:volume|quantity)$/.test(words);
  const headed = wordy && AMOUNTS.includes(named) ? undefined : named;
  const every = (test: (value: string) => unknown): boolean => values.length > 0 && values.every(test);
  if (values.length === 0) return headed && [...AMOUNTS, 'price', 'side'].includes(headed) ? headed : 'unused';
  if (headed === 'option' || headed === 'status' || headed === 'settlement' || headed === 'id') return headed;
  if (holdsNumbers(column)) {
    const { currency, unit } = denominationIn([[caption]]);
    if (currency && (headed === undefined || AMOUNTS.includes(headed))) return unit ? 'price' : 'unused';
    if (headed === 'side' && !every((value) => /^[-+]?[012]$/.test(value))) return 'volume';
    if (headed === 'unit') return 'volume';
    const dated = ['gas-day', 'trade-date', 'start', 'end'].includes(headed ?? '');
    if (dated && !mostly(values, isDate)) return volumeUnitIn(caption) ? 'volume' : undefined;
    return headed ?? (volumeUnitIn(caption) && /^(?:total|daily|gas)?$/.test(words) ? 'volume' : undefined);
  }
  // One letter could stand for anything, so it takes a heading, or the other side's letter, to make it a side.
  const sided = values.filter((value) => sideNamed(value) && (value.length > 2 || headed !== 'unused'));
  // The other party's side is the opposite of ours.
  if (sided.length > 0 && /counterparty|cpty|aggress/.test(words)) return undefined;
  if (sided.some((value) => value.length > 2) || (sided.length > 1 && sided.length === values.length)) return 'side';
  if (every((value) => volumeUnitNamed(value))) return headed === 'price-unit' ? headed : 'unit';
  if (every((value) => value.length < 20 && denominationIn([[value]]).currency)) return 'price-unit';
  const said = values.map(wordsOf);
  if (said.some((each) => CANCELLED.test(each)) || (!headed && said.every((each) => CONFIRMED.test(each))))
    return 'status';
  if (list === 'flows') {
    if (mostly(values, isWrittenDate)) return headed === 'end' || headed === 'unused' ? headed : 'gas-day';
    if (mostly(values, (value) => /^\d\d?:\d\d/.test(value)))
      return headed === 'end' || headed === 'unused' ? 'unused' : 'time';
    return headed === 'gas-day' && values.every((value) => !/\d/.test(value)) ? 'unused' : headed;
  }
  if (headed === 'unused') return headed;
  if (every((value) => /^\d\d?:\d\d[\d:. ]*[a-z]*$/i.test(value))) return 'unused';
  const names = (headed === undefined || headed === 'product') && !mostly(values, isWrittenDate);
  if (names && mostly(values, (value) => instrumentNamed(value))) return 'period';
  if (
    headed === 'period' &&
    !mostly(values, (value) => /\d/.test(value) || parsePeriod(`${value} 30`) || instrumentNamed(value))
  )
    return 'product';
  const telling = said.some((each) => [OPTION, SPREAD, NOT_GAS].some((kind) => kind.test(each)));
  const plain = said.every((each) => each.length > 1 && ORDINARY.test(each));
  if (!headed && (telling || plain || values.some(hubNamedIn))) return 'product';
  return headed ?? (mostly(values, isWrittenDate) ? 'trade-date' : undefined);
}

/** A column of units speaks of the nearest column of volumes before it. */
function unitOwner(columns: Column[]): Column | undefined {
  const units = columns.find(({ role }) => role === 'unit');
  const amounts = columns.filter(({ role }) => AMOUNTS.includes(role));
  return units && (amounts.filter(({ at }) => at < units.at).at(-1) ?? amounts.at(0));
}

/** Of two columns with one role, the higher rank is read. */
function rankOf(column: Column, columns: Column[], list: LedgerList): number {
  const { role, words, caption, values, chosen } = column;
  if (chosen) return Infinity;
  if (values.length === 0) return -Infinity;
  if (AMOUNTS.includes(role)) {
    const beside = unitOwner(columns) === column ? columns.find((other) => other.role === 'unit')?.values[0] : '';
    const unit = volumeUnitIn(caption) ?? volumeUnitNamed(beside ?? '');
    const stated = unit?.unit ? (unit.per ? 3 : 5) : unit ? 2 : 0;
    return 10 * finality(words) + stated + Number(/total/.test(words)) / 2 + Number(/volume/.test(words)) / 4;
  }
  if (role === 'price') return Number(/^(?:(?:trade|deal|fixed|fill|execution|contract) )?price$/.test(words));
  if (role === 'gas-day')
    return Number(/gas|flow|deliver/.test(words)) * 2 + Number(roleOfHeading(words, list) === role);
  if (role === 'id') return Number(/deal|trade/.test(words)) - column.at / 1e4;
  if (role === 'trade-date') return Number(/trad|deal|handel/.test(words)) + Number(/dat|day|tag/.test(words));
  if (role === 'period')
    return Number(roleOfHeading(words, list) === role) + Number(mostly(values, (value) => /\d/.test(value)));
  return role === 'side' ? Number(values.every(sideNamed)) : -column.at;
}

/** Leaves each role to its best column. Where two are as good, both keep it, and the user is asked. */
function withoutRivals(columns: Column[], list: LedgerList): Column[] {
  const ranks = columns.map((column) => rankOf(column, columns, list));
  const has = (role: ColumnRole): boolean => columns.some((column) => column.role === role);
  const owner = unitOwner(columns);
  const paired = has('in') && has('out');
  const loses = ({ role, at, chosen }: Column): boolean => {
    if (chosen || SHARED.includes(role)) return false;
    if (role === 'volume' && paired) return !columns.some((other) => other.role === 'volume' && other.chosen);
    if (role === 'unit' && owner && !paired && loses(owner)) return true;
    return columns.some((other) => other.role === role && ranks[other.at] > ranks[at]);
  };
  return columns.map((column) =>
    loses(column) ? { ...column, role: column.role === 'period' ? 'product' : 'unused' } : column,
  );
}

/** Splits `NAME=VALUE` at its last equals sign. */
export function splitPair(pair: string): [name: string, value: string] {
  const at = pair.lastIndexOf('=');
  if (at < 0) throw inputError(`${quoted(pair)} must be written like NAME=VALUE.`);
  return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
}

/** `chosen` are the user's roles, each as `COLUMN=ROLE`. A later one takes a column, or a role, from an earlier one. */
export function columnsOf(table: Table, list: LedgerList, chosen: string[]): Column[] {
  const sample = sampleOf(table.rows);
  const columns = table.names.map((name, at): Column => {
    const [heading = name, under = ''] = captionsAt(table, at);
    const bare = heading.replace(/\(.*?\)|\[.*?\]/g, ' ').split(/[\s_]+/);
    const words = wordsOf(
      bare.filter((word) => !volumeUnitNamed(word)?.unit && !/\/(?:mwh|th|mmbtu)/i.test(word)).join(' '),
    );
    const isSide = valuesIn(sample, at).includes('+') || /side|sign|direction/i.test(heading);
    const values = valuesIn(sample, at).filter(
      (value) => (!isMissing(value) || (value === '-' && isSide)) && value !== heading,
    );
    const column = {
      at,
      name,
      words: words.replace(/(?<=. )in$/, (end) => (/ in [^\s([]/i.test(heading) ? '' : end)).trim(),
      caption: `${heading} ${under}`,
      values,
    };
    return { ...column, role: roleByCells(column, list) };
  });
  const roles = roleChoices(list).map(({ value }) => value);
  for (const [name, wanted] of chosen.map(splitPair)) {
    const role = roles.find((each) => each === wanted.toLowerCase());
    if (!role)
      throw inputError(`A column of ${list} has no role ${quoted(wanted)}. The roles are ${roles.join(', ')}.`);
    for (const other of columns) if (other.role === role && !SHARED.includes(role)) other.chosen = false;
    Object.assign(columns[placeOf(name, table.names, 'column')], { role, chosen: true });
  }
  return withoutRivals(columns, list);
}

/** The columns that share a role which only one can have. */
export function rivalsIn(columns: Column[]): Column[] {
  const rivalsOf = (role?: ColumnRole): Column[] =>
    SHARED.includes(role) ? [] : columns.filter((column) => column.role === role);
  return columns.map(({ role }) => rivalsOf(role)).find(({ length }) => length > 1) ?? [];
}

export const namesOf = (columns: Column[]): string => listed(columns.map(({ name }) => name));
