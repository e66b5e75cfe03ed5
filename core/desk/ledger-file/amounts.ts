/** A row's volume with its sign, and its price, in the contract's units. Neither a sign nor a unit is guessed. */
import { LIMITS } from '../../case/limits';
import { figure, inputError, tidy } from '../../case/problem';
import { lotVolume } from '../../market/conventions/lots';
import { denominationIn } from '../../market/import/cells/denomination';
import { cellAt } from '../../market/import/layout/table';
import { quoted, remembering, type Row } from '../../market/import/reading';
import type { Period } from '../../market/periods';
import { describeDenomination, moneyPer, unitsPer } from '../../market/units';
import { splitAmount, type Column } from './roles';
import type { LedgerSheet } from './sheet';
import { describeUnit, sizeOfUnit, volumeUnitIn, volumeUnitNamed, type VolumeUnit } from './volume-units';
import { OUTWARD, sideNamed, wordsOf } from './words';

/** A row with its delivery: whole gas days, or `hours` of one. */
export interface Delivered {
  row: Row;
  days: Period;
  hours?: number;
}

const DIRECTIONS = {
  flows: { positive: 'Gas in: injected or taken', negative: 'Gas out: withdrawn', noun: 'gas injected or taken' },
  deals: { positive: 'A purchase', negative: 'A sale', noun: 'purchases' },
};
/** Nobody deals in as many lots or MW as this without saying so. */
const MANY_LOTS = 1000;

/** The side of each row, where a column gives it. Rows whose word the user says to leave out are skipped. */
export function sidesOf(sheet: LedgerSheet): Map<Row, number> | undefined {
  const column = sheet.column('side');
  if (!column) return undefined;
  const { positive, negative } = DIRECTIONS[sheet.target.list];
  const meanings = { positive, negative, skip: 'Leave these rows out' };
  const meaningOf = remembering((word: string) => sideNamed(word) ?? sheet.reading.meaningOf(word, column, meanings));
  const sides = new Map<Row, number>();
  sheet.skipRows((row) => {
    const word = String(cellAt(row, column.at));
    if (sheet.all('volume', 'in', 'out').every((amounts) => !sheet.number(row, amounts))) return undefined;
    if (word === '') throw sheet.refusal(row, column, ', so the volume has no sign');
    sides.set(row, meaningOf(word) === 'negative' ? -1 : 1);
    return meaningOf(word) === 'skip' ? `Its ${column.name} is ${quoted(word)}.` : undefined;
  });
  return sides;
}

/** What the file leaves no doubt of, for volumes that have no unit. */
function evidentUnit(sheet: LedgerSheet, column: Column, entries: Delivered[]): { evident?: string; usual?: string } {
  const { unit, size, list, conventions } = sheet.target;
  const amounts = entries.map(({ row, days }) => ({
    volume: Math.abs(sheet.number(row, column) ?? 0),
    lot: conventions.lot && lotVolume(conventions.lot, days),
  }));
  if (list === 'flows') return amounts.every(({ volume }) => volume <= size) ? { usual: unit } : {};
  if (/daily|hourly|per |rate/.test(column.words)) return {};
  if (amounts.every(({ volume, lot }) => lot && volume >= MANY_LOTS && tidy(volume / lot) % 1 === 0))
    return { evident: unit };
  const mayBeLots =
    amounts.every(({ volume }) => volume < MANY_LOTS) && amounts.some(({ volume, lot = 0 }) => volume < lot);
  return !mayBeLots && (!conventions.lot || /volume|total/.test(column.words)) ? { usual: unit } : {};
}

function unstatedUnit(sheet: LedgerSheet, column: Column, entries: Delivered[]): VolumeUnit {
  const { target, reading, table } = sheet;
  const titled = table.above.map(({ cells }) => volumeUnitIn(cells.join(' '), target.unit)).find((unit) => unit?.unit);
  const { evident, usual } = evidentUnit(sheet, column, entries);
  const given = reading.answers.unit ?? (titled && describeUnit(titled)) ?? evident ?? reading.remembered.unit ?? usual;
  const first = entries.find(({ row }) => sheet.number(row, column)) ?? entries[0];
  const written = Math.abs(sheet.number(first.row, column) ?? 0);
  const offered = [
    ...(target.list === 'deals' ? ['lots'] : []),
    target.unit,
    'MW',
    `${target.unit}/day`,
    'kWh',
    'MWh',
    'GWh',
    'therm',
    'MMBtu',
  ];
  const choices = [...new Set([...offered, given ?? target.unit])].flatMap((value) => {
    const unit = volumeUnitNamed(value, target.unit);
    const size = unit && sizeOfUnit(unit, target, first.days, first.hours);
    return size
      ? [{ value, label: value, hint: `line ${first.row.line} is ${figure(written * size)} ${target.unit}` }]
      : [];
  });
  const prompt = `The file gives no unit for ${quoted(column.name)}. In which unit is ${figure(written)}?`;
  const answer = reading.ask({ option: 'unit', subject: 'Unit of volume', prompt, choices, answer: given });
  const unit = volumeUnitNamed(answer, target.unit);
  if (!unit)
    throw inputError(`The unit is ${quoted(answer)}, but it must be like ${target.unit}, kWh, MW, MMBtu/day or lots.`);
  reading.notes.push(`${quoted(column.name)} has no unit, and is read in ${describeUnit(unit)}.`);
  return unit;
}

/** One column's volumes as they are signed in the file, in the contract's unit. */
function converted(sheet: LedgerSheet, column: Column, entries: Delivered[]): number[] {
  const { target, reading } = sheet;
  const units = sheet.column('unit');
  const headed = volumeUnitIn(column.caption, target.unit);
  const partner = sheet
    .all('in', 'out')
    .map(({ caption }) => volumeUnitIn(caption, target.unit))
    .find(Boolean);
  let unstated: VolumeUnit | undefined;
  return entries.map(({ row, days, hours }) => {
    const value = sheet.number(row, column);
    if (!value) return 0;
    const beside = sheet.text(row, units);
    if (units && !headed && !volumeUnitNamed(beside, target.unit))
      throw sheet.refusal(row, units, ', but a unit of volume is needed');
    const inCell = volumeUnitNamed(splitAmount(sheet.text(row, column)).unit ?? '');
    const stated = inCell ?? headed ?? volumeUnitNamed(beside, target.unit) ?? partner;
    const unit = stated ?? (unstated ??= unstatedUnit(sheet, column, entries));
    // `Daily quantity`, with its unit in another column.
    const per = unit.per ?? (unit.unit && !hours && /daily|per day/.test(column.words) ? 'day' : undefined);
    const size = sizeOfUnit({ ...unit, per }, target, days, hours);
    if (size === undefined) {
      const lacking = unit.unit ? `Cavern cannot turn that into ${target.unit}` : 'the hub has no lot size for them';
      throw sheet.refusal(row, column, ` in ${describeUnit(unit)}, and ${lacking}. Give the volumes in ${target.unit}`);
    }
    if (Math.abs(value * size) > LIMITS.magnitude)
      throw sheet.refusal(row, column, `, and the limit is ${figure(LIMITS.magnitude)}`);
    if (size !== 1) reading.notes.push(`Volumes in ${describeUnit({ ...unit, per })} are converted to ${target.unit}.`);
    return tidy(value * size);
  });
}

function withSides(
  sheet: LedgerSheet,
  column: Column,
  volumes: number[],
  entries: Delivered[],
  sides: Map<Row, number>,
): number[] {
  const plainSales = entries.some(({ row }, at) => sides.get(row) === -1 && volumes[at] > 0);
  return entries.map(({ row }, at) => {
    const side = sides.get(row) ?? 1;
    if (volumes[at] < 0 && (side > 0 || plainSales)) {
      throw sheet.refusal(
        row,
        column,
        `, but its side is ${quoted(sheet.text(row, sheet.column('side')))}, so its sign is unclear`,
      );
    }
    return side * Math.abs(volumes[at]);
  });
}

function bySign(sheet: LedgerSheet, { name, caption }: Column, volumes: number[]): number[] {
  const { reading, target } = sheet;
  const { noun } = DIRECTIONS[target.list];
  // As in `Withdrawal (+) / Injection (-)`.
  const outwardPlus = OUTWARD.test(
    wordsOf(/(\p{L}+)[ (=:]*\+/u.exec(caption)?.[1] ?? /\+[ )=:]*(\p{L}+)/u.exec(caption)?.[1] ?? ''),
  );
  const answer = reading.ask({
    option: 'sign',
    subject: 'Sign',
    prompt: `Which volumes in ${quoted(name)} are ${noun}?`,
    choices: [
      { value: 'as-written', label: `Positive for ${noun}` },
      { value: 'reversed', label: `Negative for ${noun}` },
    ],
    answer: reading.answers.sign ?? reading.remembered.sign ?? (outwardPlus ? 'reversed' : 'as-written'),
  });
  const read = `No column gives the direction, so ${answer === 'reversed' ? 'negative' : 'positive'} volumes are read as ${noun}.`;
  const unsigned =
    target.signed && volumes.every((volume) => volume >= 0) && !(reading.answers.sign ?? reading.remembered.sign);
  if (unsigned) reading.warnings.push(`${read} None is negative: check that the file has not lost its signs.`);
  else reading.notes.push(read);
  return answer === 'reversed' ? volumes.map((volume) => -volume) : volumes;
}

/** Positive for gas bought, injected or taken. */
export function volumesOf(sheet: LedgerSheet, entries: Delivered[], sides?: Map<Row, number>): number[] {
  const signed = sheet.all('volume', 'in', 'out').map((column) => {
    const volumes = converted(sheet, column, entries);
    if (column.role === 'volume')
      return sides ? withSides(sheet, column, volumes, entries, sides) : bySign(sheet, column, volumes);
    // Some files write every withdrawal with a minus. In a net figure, the minus is an injection.
    const minusThroughout = volumes.every((volume) => volume <= 0) && !/\bnet\b/.test(column.words);
    if (column.role === 'out') return minusThroughout ? volumes : volumes.map((volume) => -volume);
    const first = entries[volumes.findIndex((volume) => volume < 0)];
    if (first && minusThroughout && sheet.column('out'))
      throw sheet.refusal(first.row, column, ', so its sign is unclear');
    return volumes;
  });
  return entries.map((_, at) => tidy(signed.reduce((sum, volumes) => sum + volumes[at], 0)) + 0);
}

/** Undefined for an empty cell. Pence and other energy units are converted, but no currency is. */
export function priceOf(sheet: LedgerSheet, row: Row): number | undefined {
  const column = sheet.column('price');
  const price = sheet.number(row, column);
  if (!column || price === undefined) return undefined;
  const { target } = sheet;
  const beside = sheet.all('price-unit').map((units) => sheet.text(row, units));
  const stated = denominationIn([[sheet.text(row, column)], [column.caption], beside]);
  const { currency = target.currency, unit = target.unit } = stated;
  const [money, units] = [moneyPer(currency, target.currency), unitsPer(unit, target.unit)];
  const own = `${target.currency}/${target.unit}`;
  if (!money || !units)
    throw sheet.refusal(row, column, ` in ${describeDenomination(stated)}, but the contract is in ${own}`);
  if (Math.abs((price * money) / units) > LIMITS.magnitude)
    throw sheet.refusal(row, column, `, and the limit is ${figure(LIMITS.magnitude)}`);
  if (money === units) return price;
  sheet.reading.notes.push(`Prices in ${currency}/${unit} are converted to ${own}.`);
  return tidy((price * money) / units);
}
