import { toDay, toIso } from '../../../core/case/days';
import { openQuestionOf } from '../../../core/market/import/answers';
import { importQuotes } from '../../../core/market/import/quotes';
import { periodLabel } from '../../../core/market/periods';

export const choicesOf = (imported) => openQuestionOf(imported)?.choices.map(({ value }) => value);

/** A curve as one line, `Apr 27 30, Q2 27 31`, or its open question. */
export function readCurve(source, options = {}) {
  const imported = importQuotes(source, options);
  const label = ({ firstDay, lastDay }) => periodLabel({ firstDay: toDay(firstDay), lastDay: toDay(lastDay) });
  return choicesOf(imported)?.join(' or ') ?? imported.rows.map((row) => `${label(row)} ${row.price}`).join(', ');
}

/**
 * Settlements on each weekday from `first`. A month's price is seasonal and moves with the market, and the month stops
 * trading when `daysBefore` weekdays are left in the one before it, that day included.
 */
export function settlements(first, count, months, daysBefore, random) {
  const isWeekday = (day) => ![0, 6].includes(new Date(day * 864e5).getUTCDay());
  const rows = [];
  let level = 30;
  for (let day = toDay(first); rows.length < count; day++) {
    if (!isWeekday(day)) continue;
    level *= 1 + 0.04 * (random() - 0.5);
    const date = new Date(day * 864e5);
    const startOf = (ahead) => Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + ahead, 1) / 864e5;
    const left = Array.from({ length: startOf(1) - day }, (_, at) => day + at).filter(isWeekday).length;
    const front = left >= daysBefore ? 1 : 2;
    const quotes = Array.from({ length: months }, (_, at) => {
      const firstDay = startOf(front + at);
      const price = level * (1 + 0.15 * Math.cos((2 * Math.PI * firstDay) / 365.25) + 0.002 * random());
      return [firstDay, startOf(front + at + 1) - 1, Number(price.toFixed(3))];
    });
    rows.push({ tradeDate: toIso(day), quotes });
  }
  return rows;
}

/** Park and Miller's generator. */
export function seeded(seed) {
  let state = seed * 7919;
  return () => (state = (state * 16807) % 2147483647) / 2147483647;
}
