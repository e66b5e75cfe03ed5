/** A contract's name holds its delivery period, and often its product: `Apr 27`, `NGJ7`, `TTF M+1`, `GAS XX Q03-27`. */
import { calendarOf } from '../../../case/days';
import { monthNamed, plainText, LONGEST_LABEL } from '../../dates';
import { MONTH_CODES, monthsFrom, HUB, parsePeriod, productPeriod } from '../../periods';
import { groupedBy } from '../reading';
import { type Delivery, rolling, promptNamed, rollingNamed, isRelative } from './relative';

export interface Contract {
  /** Empty if the name has none. */
  product: string;
  delivery: Delivery;
  /** Whether the period was picked out from other words, and so is less sure. */
  amongWords?: boolean;
}

const LONGEST_NAME = 160;
const MOST_WORDS = 24;
const MOST_WORDS_OF_PERIOD = 6;
/** No period can be named without one of these. It spares most text the search. */
const HINT =
  /\d|spot|cash|day|ahead|week|w\/?e|wk|wd|bal|bo[mw]|rest|front|prompt|next|near|first|second|third|fourth|\b(?:[dmqsy]\/?a|sat|sun)\b|=f/i;
/** Words that say how long a contract runs, and not what it delivers. */
const TENOR_WORDS =
  /^(?:months?|monthly|quarters?|quarterly|seasons?|seasonal|years?|yearly|cal|calendar|days?|daily|weeks?|weekend|monat|quartal|jahr|summer|winter)$/i;
const LAST_NUMBER = /(?<!\d)\d{1,3}(?=\D*$)/;

/** `NGJ7`. Its year is the first with that digit since the one before the trade date, unless `^2` gives the decade. */
function shortCode(text: string): Contract | undefined {
  const [, product, letter, digit, decade] = /^([A-Z\d]{0,9}?) ?([FGHJKMNQUVXZ])(\d)(?:\^(\d))?$/.exec(text) ?? [];
  if (!letter || /^\d+$/.test(product)) return undefined;
  const month = MONTH_CODES.indexOf(letter.toLowerCase()) + 1;
  if (decade) return { product, delivery: monthsFrom(2000 + Number(decade + digit), month, 1) };
  const on = (day: number): ReturnType<typeof monthsFrom> => {
    const earliest = calendarOf(day).year - Number(calendarOf(day).month < month);
    return monthsFrom(earliest + ((Number(digit) - (earliest % 10) + 10) % 10), month, 1);
  };
  return { product, delivery: { kind: 'yearless', on } };
}

/** Vendors' symbols for nearby futures: `NGc1`, `TFMBQc2`, `NG1!`, `NG=F`, and where `numbered`, `NG01`. */
function nearbySymbol(text: string, numbered: boolean): Contract | undefined {
  const [, symbol, digits = '1'] =
    /^([A-Z\d]{1,12})c(\d{1,3})$/.exec(text) ??
    /^([A-Z]{1,8})(?:(\d\d?)!|=F)$/.exec(text) ??
    (numbered ? /^([A-Z]{2,12}|[a-z]{2,4}(?! ))[ _.*]?(\d{1,3})$/.exec(text) : null) ??
    [];
  if (!symbol || monthNamed(symbol.toLowerCase()) || /^(?:he|hr|hour|wk|week|kw|day|col|row|id|no)$/i.test(symbol))
    return undefined;
  const [, stem, tenor] = /^([A-Z]{4,}|TTF|NBP|THE)([MQSY])$/.exec(symbol) ?? [symbol, symbol, 'm'];
  const delivery = rolling(tenor.toLowerCase(), Number(digits));
  return delivery && { product: stem.toUpperCase(), delivery };
}

/** A text that is a contract's name and nothing more. */
function wholeName(written: string, numbered: boolean): Contract | undefined {
  const text = written.replace(/ (?:comdty|base(?:load)?)$/i, '');
  const hub = HUB.exec(text);
  const plain = plainText(text.slice(hub?.[0].length));
  const product = hub?.[1].toUpperCase() ?? '';
  const prompt = promptNamed(plain) ?? rollingNamed(plain, numbered);
  if (prompt) return { product, delivery: prompt };
  const nearby = nearbySymbol(text, numbered);
  if (nearby) return nearby;
  const period = parsePeriod(written);
  return period ? { product: productPeriod(written)?.product ?? '', delivery: period } : shortCode(text);
}

/** Picks the longest run of words that names a period. The other words are the product. */
function periodAmongWords(text: string, numbered: boolean): Contract | undefined {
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
      const before = others.slice(0, first);
      const product = [...before, found.product, ...others.slice(first)].filter(
        (word) => word && !TENOR_WORDS.test(word),
      );
      return { product: product.join(' '), delivery: found.delivery, amongWords: true };
    }
  }
  return undefined;
}

/** `numbered` says that the text is one of a run from 1, so that `NG01` is a nearby future and not February 2001. */
export function contractNamed(text: string, numbered = false): Contract | undefined {
  if (text.length > LONGEST_NAME || !HINT.test(text)) return undefined;
  const whole = text.length <= LONGEST_LABEL ? wholeName(text, numbered) : undefined;
  return whole ?? periodAmongWords(text, numbered);
}

/** The contracts that a column or a header names. Its texts are read together, since they show whether they count from 1. */
export function contractsNamed(texts: string[]): Map<string, Contract> {
  const families = groupedBy(texts, (text) => text.replace(LAST_NUMBER, '#'));
  // `NGF1` and `NGG1` are two months of one year, while `M1` and `Q1` are two tenors.
  const coded = (family: string): string => family.replace(/[FGHJKMNQUVXZ]#/, '?');
  const siblings = groupedBy([...families.keys()], coded);
  const contracts = new Map<string, Contract>();
  for (const [family, members] of families) {
    const numbers = new Set(members.map((text) => Number(LAST_NUMBER.exec(text)?.[0])));
    const others = siblings.get(coded(family)) ?? [];
    const months = others.length > 1 && others.some((other) => !/[MQ]#/.test(other));
    const loneCode =
      !numbers.has(2) && /^(?!TTF#)[A-Z\d]{2,}[FGHJKMNQUVXZ]#/.test(family) && !/^(?:TTF|NBP|THE)[MQ]#/.test(family);
    const numbered = numbers.has(1) && !months && !loneCode;
    for (const text of members) {
      const contract = contractNamed(text, numbered);
      if (contract) contracts.set(text, contract);
    }
  }
  return contracts;
}

/** What is left of a name without its period, whether or not that can be read. */
export function productIn(text: string): string {
  const named = contractNamed(text, true);
  if (named) return named.product;
  const words = text.split(/[\s_]+/);
  return words
    .filter((word) => !/\d/.test(word) && !TENOR_WORDS.test(word) && !monthNamed(word.toLowerCase()))
    .join(' ');
}
