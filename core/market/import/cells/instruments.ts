/** An instrument's name holds its delivery period, and often its product: `Apr 27`, `NGJ7`, `TTF M+1`, `GAS XX Q03-27`. */
import { endOfMonth } from '../../../case/days';
import { monthNamed, plainText, LONGEST_LABEL } from '../../dates';
import { monthsFrom, stripAround } from '../../periods';
import { groupedBy } from '../reading';
import { type Delivery, promptNamed, isRelative } from './relative';
import { wholeName, type Instrument } from './symbols';
import { tenorMonths } from './tenors';

const LONGEST_NAME = 160;
const MOST_WORDS = 24;
const MOST_WORDS_OF_PERIOD = 6;
/** No period can be named without one of these. It spares most text the search. */
const HINT =
  /\d|spot|cash|day|ahead|week|w\/?e|wk|wd|bal|bo[mw]|rest|front|prompt|next|near|first|second|third|fourth|\b(?:[dmqsy][/.]?a|sat|sun)\b|=f/i;
/** Words that say how long an instrument runs, and not what it delivers. */
const TENOR_WORDS =
  /^(?:[mqsy]|months?|monthly|quarters?|quarterly|seasons?|seasonal|years?|yearly|cal|calendar|days?|daily|weeks?|weekend|monat|quartal|jahr|summer|winter)$/i;
const CODE = /^[A-Z]{2,5}[FGHJKMNQUVXZ]\d\d?$/;
const SAYS_TENOR = /(?<![a-z])(?:[mqsy]|mo|month|quarter|season|year|cal)[ _-]?0?1(?!\d)/i;
const LAST_NUMBER = /(?<!\d)\d{1,3}(?=\D*$)/;

function agree(code: Delivery, named: Delivery): boolean {
  if (isRelative(named)) return false;
  return (isRelative(code) ? code.on(named.firstDay, named.firstDay) : code)?.firstDay === named.firstDay;
}

/** `Quarter 2027-04` is the quarter that starts in that month. */
function stretched(delivery: Delivery, words: string[]): Delivery {
  const months = words
    .map((word) => (/^(?:quarter|season|year)/i.test(word) ? tenorMonths(word) : undefined))
    .find(Boolean);
  if (!months || isRelative(delivery) || delivery.lastDay !== endOfMonth(delivery.firstDay)) return delivery;
  const strip = stripAround(delivery.firstDay, months);
  return strip.firstDay === delivery.firstDay ? strip : delivery;
}

/** Picks the longest run of words that names a period. The other words are the product. */
function periodAmongWords(text: string, numbered: boolean): Instrument | undefined {
  const words = [...text.matchAll(/[^\s_:|,;()[\].-]+/g)].map((word) => ({ text: word[0], start: word.index }));
  if (words.length > MOST_WORDS) return undefined;
  for (let count = Math.min(MOST_WORDS_OF_PERIOD, words.length - 1); count > 0; count--) {
    for (let first = words.length - count; first >= 0; first--) {
      const last = words[first + count - 1];
      const run = text.slice(words[first].start, last.start + last.text.length);
      if (!HINT.test(run) || /^\d{1,4}$/.test(run) || /^[A-Z]?[a-z]{1,2}$/.test(run)) continue;
      const others = words.filter((_, at) => at < first || at >= first + count).map((word) => word.text);
      // A date, a range or a spread must not be read by a part of it.
      if (others.some((word) => /^(?:\d+|spread|vs)$/i.test(word) || monthNamed(word.toLowerCase()))) continue;
      const found = wholeName(run.replaceAll('_', ' '), numbered);
      if (
        !found ||
        (!isRelative(found.delivery) &&
          found.delivery.firstDay === found.delivery.lastDay &&
          !promptNamed(plainText(run)))
      )
        continue;
      // A second code either says the same again, as in `APR 2027 NGJ7`, or is a spread's other leg.
      const code = others.find((word) => CODE.test(word));
      const again = code === undefined ? undefined : wholeName(code, false);
      if (again && CODE.test(run)) return undefined;
      const named = others.map((word) =>
        word === code && again && agree(again.delivery, found.delivery) ? again.product : word,
      );
      const product = [...named.slice(0, first), found.product, ...named.slice(first)].filter(
        (word) => word && !TENOR_WORDS.test(word),
      );
      return { product: product.join(' '), delivery: stretched(found.delivery, others), amongWords: true };
    }
  }
  return undefined;
}

/** `numbered` says that the text is one of a run from 1, so that `NG01` is a nearby future and not February 2001. */
export function instrumentNamed(text: string, numbered = false): Instrument | undefined {
  if (text.length > LONGEST_NAME || !HINT.test(text.replaceAll('_', ' '))) return undefined;
  const whole = text.length <= LONGEST_LABEL ? wholeName(text, numbered) : undefined;
  return whole ?? periodAmongWords(text, numbered);
}

/**
 * Unless a product J has other months too, `JV27` is April to October. `XH27` is November to March, but of either of two
 * winters, so it is left unread.
 */
function withLetterStrips(instruments: Map<string, Instrument>): Map<string, Instrument> {
  const codes = [...instruments.keys()].filter((text) => /^[JX][A-Z]\d\d$/.test(text));
  for (const text of codes.filter((code) => /^(?:JV|XH)/.test(code))) {
    if (codes.some((other) => other[0] === text[0] && other[1] !== text[1])) continue;
    if (text[0] === 'X') instruments.delete(text);
    else instruments.set(text, { product: '', delivery: monthsFrom(2000 + Number(text.slice(2)), 4, 7) });
  }
  return instruments;
}

const numberIn = (text: string): number => Number(LAST_NUMBER.exec(text)?.[0]);

/** Whether the texts of a `family`, such as `NG#`, count the nearby futures. Its `siblings` differ in a month's letter. */
function countsNearbys(family: string, members: string[], siblings: string[]): boolean {
  const numbers = new Set(members.map(numberIn));
  // `NGF1` and `NGG1` are two months of one year, while `M1` and `Q1` are two tenors.
  if (siblings.length > 1 && siblings.some((other) => !/[MQ]#/.test(other))) return false;
  const mayBeCode = /^(?!TTF#|(?:TTF|NBP|THE)[MQ]#)[A-Z\d]{2,}[FGHJKMNQUVXZ]#/.test(family);
  if (!numbers.has(1)) return numbers.has(2) && numbers.has(3) && !mayBeCode && !/q ?#/i.test(family);
  if (numbers.has(2)) return true;
  // Among other words a lone 1 counts nothing: `NG LD1 Futures` is a product.
  return !mayBeCode && (!instrumentNamed(members[0], true)?.amongWords || SAYS_TENOR.test(members[0]));
}

/** The instruments that a column or a header names. Its texts are read together, since they show whether they count from 1. */
export function instrumentsNamed(texts: string[]): Map<string, Instrument> {
  const families = groupedBy(texts, (text) => text.replace(LAST_NUMBER, '#'));
  const coded = (family: string): string => family.replace(/[FGHJKMNQUVXZ]#/, '?');
  const siblings = groupedBy([...families.keys()], coded);
  // Beside a bare `Apr`, `Q1` is a quarter of the calendar.
  const yearless = texts.some((text) => text.length < 10 && monthNamed(text.toLowerCase()));
  const instruments = new Map<string, Instrument>();
  for (const [family, members] of families) {
    const numbered =
      !(yearless && family === 'Q#') && countsNearbys(family, members, siblings.get(coded(family)) ?? []);
    // `M0` is the month under way, but `c0` is the nearest future.
    const zero = numbered && members.find((text) => numberIn(text) === 0);
    const fromZero = zero && /(?<![a-z])(?:c|f|nearby)[ ._]?#/i.test(family);
    for (const text of members) {
      const instrument = instrumentNamed(
        fromZero ? text.replace(LAST_NUMBER, String(numberIn(text) + 1)) : text,
        numbered,
      );
      if (instrument) instruments.set(text, instrument);
    }
  }
  return withLetterStrips(instruments);
}

/** What is left of a name without its period, whether or not that can be read. */
export function productIn(text: string): string {
  const named = instrumentNamed(text, true);
  if (named) return named.product;
  const words = text.split(/[\s_]+/);
  return words
    .filter((word) => !/\d/.test(word) && !TENOR_WORDS.test(word) && !monthNamed(word.toLowerCase()))
    .join(' ');
}
