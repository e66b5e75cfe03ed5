/** The order of a date's parts and the decimal mark, each decided from a whole column. */
import { calendarOf, type Day, toIso } from '../../../case/days';
import { type DateOrder, DATE_ORDERS } from '../../dates';
import { parseNumber } from '../cells/numbers';
import { cellDates } from '../cells/times';
import { sampleOf, type Table, cellAt } from '../layout/table';
import { quoted, type Reading } from '../reading';
import { type Cell, DECIMAL_MARKS, type DecimalMark } from '../types';

const ORDER_NAMES: Record<DateOrder, string> = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };
/** A few cells against many are slips, and are skipped. More than this and the column is mixed. */
const SLIP_SHARE = 0.1;
/** In a longer column each different cell has one vote. */
const COUNTED_CELLS = 5000;

const hasDottedDates = (cells: Cell[]): boolean => cells.some((cell) => /\b\d\d?\. ?\d\d?\. ?\d\d/.test(String(cell)));

/** The side that the evidence takes, if it takes one. */
function verdict<Side>(sides: readonly Side[], votes: number[]): Side | undefined {
  return sides.find((_, at) => votes[at] > 0 && votes[1 - at] <= SLIP_SHARE * votes[at]);
}

/** Firsts of successive months, into a new year. Read the other way, they would be a few days of each January. */
function runsMonthByMonth(days: Day[]): boolean {
  const successive = days.every(
    (day, at) => calendarOf(day).dayOfMonth === 1 && (at === 0 || day - days[at - 1] <= 31),
  );
  return successive && days.length > 2 && calendarOf(days[0]).year < calendarOf(days[days.length - 1]).year;
}

export function dateOrderOf(cells: Cell[], reading: Reading): DateOrder {
  const dates = [...new Set(cells)]
    .map((cell) => ({ cell, ...cellDates(cell) }))
    .filter(({ dmy, mdy, ymd }) => dmy !== mdy || dmy !== ymd);
  const daysUnder = (order: DateOrder): Day[] => dates.flatMap((date) => date[order] ?? []).sort((a, b) => a - b);
  const [dmy, mdy, ymd] = DATE_ORDERS.map(daysUnder);
  const span = (days: Day[]): number => (days.length < ymd.length / 2 ? Infinity : days[days.length - 1] - days[0]);
  // Almost any `01/02/27` can be read year first. That is a rival only where it packs the dates far closer together.
  const yearFirst = ymd.length > 0.9 * dates.length && span(ymd) < Math.min(span(dmy), span(mdy)) / 2;
  const differing = dates.filter((date) => date.dmy !== date.mdy);
  const wanted = reading.options.dateOrder;
  if (differing.length === 0 && !yearFirst) return wanted ?? 'dmy';

  const votes = [
    differing.filter((date) => date.mdy === undefined).length,
    differing.filter((date) => date.dmy === undefined).length,
  ];
  const byDots = votes[1] === 0 && hasDottedDates(cells) ? 'dmy' : undefined;
  const inferred = yearFirst ? undefined : (verdict(DATE_ORDERS.slice(0, 2), votes) ?? byDots);
  const monthly = DATE_ORDERS.slice(0, 2).find(
    (order) => daysUnder(order).length === dates.length && runsMonthByMonth(daysUnder(order)),
  );
  if (inferred === undefined && monthly !== undefined && wanted === undefined) {
    reading.notes.push(`The dates are read ${ORDER_NAMES[monthly].toLowerCase()}, which makes them successive months.`);
    return monthly;
  }
  if (inferred !== undefined && wanted === undefined) return inferred;

  const example = differing.find((date) => date.dmy !== undefined && date.mdy !== undefined) ?? dates[0];
  const choices = DATE_ORDERS.filter((order) => order !== 'ymd' || yearFirst).map((order) => {
    const day = example[order];
    return { value: order, label: ORDER_NAMES[order], hint: day === undefined ? 'not a date' : toIso(day) };
  });
  const cause =
    Math.min(...votes) > 0 && !yearFirst
      ? 'Some dates fit only day first, and others only month first'
      : 'The dates can be read in more than one way';
  const prompt = `${cause}. In which order is ${quoted(example.cell)} written?`;
  const answer = reading.settle({ option: 'dateOrder', subject: 'Date order', prompt, choices, answer: wanted });
  return DATE_ORDERS.find((order) => order === answer) ?? 'dmy';
}

/** How many cells are numbers only with a decimal point, and how many only with a decimal comma. */
function decimalVotes(cells: Cell[]): number[] {
  return DECIMAL_MARKS.map(
    (mark, at) =>
      cells.filter(
        (cell) => parseNumber(cell, mark) !== undefined && parseNumber(cell, DECIMAL_MARKS[1 - at]) === undefined,
      ).length,
  );
}

/** For a column in which every number is like `1,234` or like `1.234`: what the rest of the file suggests. */
function customaryMark(table: Table, example: string): DecimalMark | undefined {
  const cells = sampleOf(table.rows).flatMap((row) => row.cells);
  const continental = table.delimiter === ';' || hasDottedDates(cells);
  const byCustom = example.includes(',') ? continental && 'comma' : !continental && 'point';
  return verdict(DECIMAL_MARKS, decimalVotes(cells)) ?? (byCustom || undefined);
}

export function decimalMarkOf(table: Table, column: number, reading: Reading): DecimalMark {
  const all = table.rows.map((row) => cellAt(row, column));
  const cells = all.length > COUNTED_CELLS ? [...new Set(all)] : all;
  const wanted = reading.options.decimal;
  const marked = cells.filter((cell) => parseNumber(cell, 'point') !== parseNumber(cell, 'comma')).map(String);
  if (marked.length === 0) return 'point';
  const votes = decimalVotes(marked);
  const proven = verdict(DECIMAL_MARKS, votes);
  if (proven !== undefined && wanted === undefined) return proven;

  const [example] = marked;
  const oneMark = marked.every((cell) => cell.includes(',') === example.includes(','));
  // Beside 990, `1.030` may well be a thousand and thirty, whatever the custom.
  const hundreds = cells.some((cell) => /^\d{3}$/.test(String(cell))) && marked.every((cell) => /^\d[.,]/.test(cell));
  const customary = Math.max(...votes) === 0 && oneMark && !hundreds ? customaryMark(table, example) : undefined;
  if (wanted === undefined && customary !== undefined && parseNumber(example, customary) !== Number(example)) {
    reading.notes.push(
      `${quoted(example)} is read as ${parseNumber(example, customary)}, as the rest of the file suggests.`,
    );
  }
  const answer = reading.settle({
    option: 'decimal',
    subject: 'Decimal mark',
    prompt: `The prices can be read in more than one way. Is the decimal mark in ${quoted(example)} a point or a comma?`,
    choices: DECIMAL_MARKS.map((mark) => ({
      value: mark,
      label: mark === 'point' ? 'Decimal point' : 'Decimal comma',
      hint: String(parseNumber(example, mark) ?? 'not a number'),
    })),
    answer: wanted ?? customary,
  });
  return answer === 'comma' ? 'comma' : 'point';
}
