/** Reads the rows of a file of deals. */
import { endOfMonth, toIso, type Day } from '../../case/days';
import { LIMITS } from '../../case/limits';
import { inputError, tidy, toProblem } from '../../case/problem';
import type { Hedge } from '../../case/schema';
import { frontMonth } from '../../market/conventions/expiries';
import { packageOf } from '../../market/conventions/packages';
import { monthNamed, plainText } from '../../market/dates';
import { instrumentNamed } from '../../market/import/cells/instruments';
import { isRelative } from '../../market/import/cells/relative';
import { splitStamp } from '../../market/import/cells/times';
import { quoted, remembering, type Row } from '../../market/import/reading';
import { describeDays, hasTwoLegs, parsePeriod, periodLabel, PERIOD_EXAMPLES, type Period } from '../../market/periods';
import { termsKey } from '../blotter/deals';
import type { Settlement } from '../blotter/entries';
import { checkDeal } from '../blotter/rules';
import { priceOf, sidesOf, volumesOf } from './amounts';
import type { Column } from './roles';
import { skipOtherKinds } from './row-choice';
import type { LedgerSheet } from './sheet';
import { CASH_SETTLED, SPREAD, wordsOf } from './words';

/** A single day trades no further ahead than this. */
const PROMPT_DAYS = 7;
const SETTLEMENT_LABELS = { daily: 'Physical: at each day’s spot price', final: 'Cash: at the final settlement' };

const opensMonth = (day: Day): boolean => endOfMonth(day - 1) < day;

/** A spread's price is the difference of its legs', so neither leg's own can be told from it. */
function refuseSpread(sheet: LedgerSheet, row: Row): void {
  const isLeg = (text: string): boolean => {
    const days = instrumentNamed(text.trim())?.delivery;
    return monthNamed(plainText(text)) !== undefined || (!!days && (isRelative(days) || days.lastDay > days.firstDay));
  };
  for (const column of sheet.all('period', 'product')) {
    const text = sheet.text(row, column);
    const legs = text.split('/');
    const priced = hasTwoLegs(text) && (sheet.number(row, sheet.column('price')) ?? 1) <= 0;
    const named = SPREAD.test(wordsOf(text)) && !/\bleg\b/i.test(text);
    if (named || priced || (legs.length === 2 && legs.every(isLeg))) {
      const remedy = 'Give its two legs as two rows, each with its own price. Write a strip like Nov 27 to Mar 28';
      throw sheet.refusal(row, column, `, which is a spread. ${remedy}`);
    }
  }
}

function namedDays(sheet: LedgerSheet, row: Row, column: Column, tradeDay: Day): Period | undefined {
  const { conventions } = sheet.target;
  const year = sheet.text(row, sheet.column('year'));
  const text = sheet.text(row, column);
  const day = sheet.dayIn(text);
  if (day !== undefined) return { firstDay: day, lastDay: day };
  const days =
    (year ? parsePeriod(`${text} ${year}`) : undefined) ?? parsePeriod(text) ?? instrumentNamed(text)?.delivery;
  if (!days || !isRelative(days)) return days;
  const { dayAhead, weekend } = packageOf(tradeDay, conventions);
  if (/\b(?:da|d a|day ?ahead|next day)$/.test(wordsOf(text))) return dayAhead;
  if (/\b(?:we|w e|wkn?d|week ?end)$/.test(wordsOf(text)) && weekend) return weekend;
  return days.on(tradeDay, frontMonth(tradeDay, conventions.roll));
}

/** An end in the early morning, or on the first of a month, is the moment at which delivery stops. */
function datedDays(sheet: LedgerSheet, row: Row, start: Column, end: Column): Period {
  const [from, to] = [start, end].map((column) => {
    const text = sheet.text(row, column);
    const months = sheet.dayIn(text) === undefined ? parsePeriod(text) : undefined;
    const day = months ? undefined : sheet.day(row, column);
    return { ...(months ?? { firstDay: day ?? 0, lastDay: day ?? 0 }), minute: splitStamp(text).minute ?? 0 };
  });
  const atDawn = to.minute > 0 && to.minute <= 60 * (sheet.target.conventions.gasDayStart.hour + 1);
  const exclusive = to.lastDay > from.firstDay && (atDawn || (opensMonth(from.firstDay) && opensMonth(to.lastDay)));
  if (to.lastDay < from.firstDay) throw sheet.refusal(row, end, ', which is before the delivery starts');
  if (exclusive)
    sheet.reading.notes.push(`Delivery stops as the gas day in “${end.name}” starts, so that day is not included.`);
  if (exclusive && opensMonth(to.lastDay + 1)) {
    sheet.reading.warnings.push(
      `Line ${row.line} ends in the morning of ${toIso(to.lastDay)}, so the month’s last gas day is not included.`,
    );
  }
  return { firstDay: from.firstDay, lastDay: to.lastDay - Number(exclusive) };
}

function deliveryOf(sheet: LedgerSheet, row: Row, tradeDay: Day): Period {
  refuseSpread(sheet, row);
  const [period, start, end] = (['period', 'start', 'end'] as const).map((role) => sheet.column(role));
  const named = period && namedDays(sheet, row, period, tradeDay);
  if (start && end && (!period || sheet.text(row, start) + sheet.text(row, end) !== '')) {
    const dated = datedDays(sheet, row, start, end);
    return named?.firstDay === dated.firstDay &&
      named.lastDay > named.firstDay &&
      Math.abs(named.lastDay - dated.lastDay) <= 1
      ? named
      : dated;
  }
  const column = period ?? sheet.columns[0];
  if (!named) throw sheet.refusal(row, column, `, but a delivery period is needed, such as ${PERIOD_EXAMPLES}`);
  if (named.firstDay === named.lastDay && opensMonth(named.firstDay) && named.firstDay > tradeDay + PROMPT_DAYS) {
    throw sheet.refusal(
      row,
      column,
      ', which may be a month that a spreadsheet turned into a date. Write it like Oct 27, or give From and To',
    );
  }
  if (
    hasTwoLegs(sheet.text(row, column)) &&
    opensMonth(named.firstDay) &&
    opensMonth(named.lastDay + 1) &&
    !/ to /.test(sheet.text(row, column))
  ) {
    sheet.reading.warnings.push(
      `${quoted(sheet.text(row, column))} is read as one strip, ${describeDays(named)}. A spread needs a row for each leg.`,
    );
  }
  return named;
}

function settlements(sheet: LedgerSheet): (row: Row) => Settlement {
  const { reading } = sheet;
  const column = sheet.column('settlement');
  if (column) {
    const meaningOf = remembering((text: string): Settlement => {
      if (/^(?:|p|phys\w*|daily|deliver\w*)(?: |$)/.test(wordsOf(text))) return 'daily';
      return /^(?:cash|fin\w*)(?: |$)/.test(wordsOf(text))
        ? 'final'
        : reading.meaningOf(text, column, SETTLEMENT_LABELS);
    });
    return (row) => meaningOf(sheet.text(row, column));
  }
  const usual = reading.ask({
    option: 'settlement',
    subject: 'Settlement',
    prompt: 'How do these deals settle?',
    choices: Object.entries(SETTLEMENT_LABELS).map(([value, label]) => ({ value, label })),
    answer: reading.answers.settlement ?? reading.remembered.settlement ?? 'daily',
  });
  const saysCash = (row: Row): boolean =>
    sheet.all('product', 'period').some((each) => CASH_SETTLED.test(wordsOf(sheet.text(row, each))));
  return (row) => (usual === 'final' || saysCash(row) ? 'final' : 'daily');
}

/** Rows with one id and the same terms are fills of one deal. A row that repeats another is left out. */
function withFillsJoined(sheet: LedgerSheet, read: { row: Row; hedge: Hedge }[]): Hedge[] {
  const deals = new Map<string | Row, Hedge>();
  const seen = new Set<string>();
  for (const { row, hedge } of read) {
    const key = hedge.id ? hedge.id + termsKey(hedge) : row;
    const cells = JSON.stringify(row.cells);
    if (hedge.volume === 0) sheet.reading.skip(row, 'Its volume is 0.');
    else if (hedge.id && seen.has(cells)) sheet.reading.skip(row, 'It repeats an earlier row, with the same deal id.');
    else deals.set(key, { ...hedge, volume: tidy(hedge.volume + (deals.get(key)?.volume ?? 0)) });
    seen.add(cells);
  }
  return [...deals.values()].filter(({ volume }) => volume !== 0);
}

export function readDeals(sheet: LedgerSheet): Hedge[] {
  const [dates, prices, amounts] = [
    sheet.all('trade-date')[0],
    sheet.all('price')[0],
    sheet.all('volume', 'in', 'out'),
  ];
  const ids = sheet.column('id');
  skipOtherKinds(sheet);
  const sides = sidesOf(sheet);
  const entries = sheet.rows.map((row) => ({ row, days: deliveryOf(sheet, row, sheet.day(row, dates)) }));
  const volumes = volumesOf(sheet, entries, sides);
  const settlementOf = settlements(sheet);
  const read = entries.map(({ row, days }, at) => {
    const [id, price] = [sheet.dealId(row), priceOf(sheet, row)];
    if (amounts.every((column) => sheet.text(row, column) === ''))
      throw sheet.refusal(row, amounts[0], ', but a deal needs a volume');
    if (price === undefined) throw sheet.refusal(row, prices, ', but a deal needs a price');
    if (ids && id.length > LIMITS.nameLength)
      throw sheet.refusal(row, ids, `, and the limit is ${LIMITS.nameLength} characters`);
    const hedge: Hedge = {
      ...(id && { id }),
      ...{ tradeDate: toIso(sheet.day(row, dates)), period: periodLabel(days), volume: volumes[at], price },
      ...(settlementOf(row) === 'final' && { settlement: 'final' }),
    };
    try {
      checkDeal(hedge);
    } catch (error) {
      throw inputError(`Line ${row.line}: ${toProblem(error).message}`);
    }
    return { row, hedge };
  });
  return withFillsJoined(sheet, read);
}
