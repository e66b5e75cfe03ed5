/** The trade date of a file that has no column of them. */
import { type Day, toDay, toIso } from '../../../case/days';
import { dateReadings, parseDay, type DateOrder } from '../../dates';
import { isRelative } from '../cells/relative';
import type { PriceTable } from '../entries/price-table';
import type { Reading } from '../reading';

const DATE_IN_TEXT = new RegExp(
  [
    String.raw`(?<!\d)(?:\d{4}[-_./]\d\d?[-_./]\d\d?|(?:19|20)\d{6}|\d\d?[-_./]\d\d?[-_./]\d{4}|\d\d?[./]\d\d?[./]\d\d)(?!\d)`,
    String.raw`(?<![\p{L}\d])\d\d?(?:st|nd|rd|th)?[-_. ]*\p{L}{3,9}[-_., ]*(?:\d{4}|\d\d)(?!\d)`,
    String.raw`(?<!\p{L})\p{L}{3,9}[-_. ]*\d\d?(?:st|nd|rd|th)?[-_., ]+\d{4}(?!\d)`,
  ].join('|'),
  'giu',
);
const SAYS_TRADED = /trad|handel|as ?of|as at|settle|clos|assess|business|valuation|curve date|^date|stand\b/i;
const SAYS_OTHERWISE = /deliver|liefer|expir|matur|start|\bend|from|releas|print|next|prior|prev/i;
/** A list may still show a month that has just ended. */
const STALEST_QUOTE_DAYS = 31;
/** A date that nothing calls the trade date, and that lies two years before any delivery ends, is something else. */
const FURTHEST_FIRST_QUOTE_DAYS = 731;

function daysIn(text: string, order: DateOrder | undefined): Day[] {
  return [...text.slice(0, 300).matchAll(DATE_IN_TEXT)].flatMap(([written]) => {
    const date = written.replaceAll('_', '-');
    return parseDay(date) ?? (order && dateReadings(date)[order]) ?? [];
  });
}

/** From the options; or else the one date in the titles and footers, or in the file's name. */
export function statedTradeDay({ entries, texts }: PriceTable, reading: Reading): Day | undefined {
  const { tradeDate, fileName = '', dateOrder } = reading.options;
  if (tradeDate !== undefined) return toDay(tradeDate);
  const firstEnd = entries.reduce(
    (day, { delivery }) => (!delivery || isRelative(delivery.days) ? day : Math.min(day, delivery.days.lastDay)),
    Infinity,
  );
  const lines = [...texts.headings.slice(0, 1), ...texts.titles].filter(
    (line) => !SAYS_OTHERWISE.test(line.replace(/downloaded from/i, '')),
  );
  const places: [where: string, texts: string[]][] = [
    ['the file says', lines.filter((line) => SAYS_TRADED.test(line))],
    ["the file's name says", [fileName]],
    [
      'the file suggests',
      lines.filter((line) => !/\d[.,]\d+$/.test(line) || daysIn(line.slice(-10), dateOrder).length > 0),
    ],
  ];
  for (const [where, some] of places) {
    const days = [...new Set(some.flatMap((text) => daysIn(text, dateOrder)))];
    if (days.length !== 1 || days[0] > firstEnd + STALEST_QUOTE_DAYS) continue;
    if (where === 'the file suggests' && firstEnd < Infinity && firstEnd - days[0] > FURTHEST_FIRST_QUOTE_DAYS)
      continue;
    reading.notes.push(`The trade date is ${toIso(days[0])}, as ${where}.`);
    return days[0];
  }
  return undefined;
}
