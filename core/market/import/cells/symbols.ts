/** A text that names one instrument and says nothing else: a label, an exchange's code or a vendor's symbol. */
import { calendarOf } from '../../../case/days';
import { monthNamed, plainText } from '../../dates';
import { HUB, MONTH_CODES, monthsFrom, parsePeriod, productPeriod, stripAround, type Period } from '../../periods';
import { isRelative, promptNamed, rolling, rollingNamed, type Delivery } from './relative';
import { tenorMonths } from './tenors';

/** What an exchange lists: a product for a delivery period. */
export interface Instrument {
  /** Empty if the name has none. */
  product: string;
  delivery: Delivery;
  /** Whether the period was picked out from other words, and so is less sure. */
  amongWords?: boolean;
}

/** EEX and Refinitiv end a root in its tenor, and code a strip by one of its months: `G3BQN27` and `TFMBQU7` are Q3 27. */
const STRIP_ROOT = /^(G[A-Z\d]B|TFMB|NGLN|TR[A-Z]{5})([QSY])$/;

/** `NGJ7`. Its year is the first with that digit since the one before the trade date, unless `^2` gives the decade. */
function shortCode(text: string): Instrument | undefined {
  const [, product, letter, digit, decade] = /^([A-Z\d]{0,9}?) ?([FGHJKMNQUVXZ])(\d)(?:\^(\d))?$/.exec(text) ?? [];
  // A bare `Q3` is a quarter without its year, and not an August.
  if (!letter || /^\d+$/.test(product) || /^Q[1-4]$/.test(text)) return undefined;
  const month = MONTH_CODES.indexOf(letter.toLowerCase()) + 1;
  if (decade) return { product, delivery: monthsFrom(2000 + Number(decade + digit), month, 1) };
  const on = (day: number): ReturnType<typeof monthsFrom> => {
    const earliest = calendarOf(day).year - Number(calendarOf(day).month < month);
    return monthsFrom(earliest + ((Number(digit) - (earliest % 10) + 10) % 10), month, 1);
  };
  return { product, delivery: { kind: 'yearless', on } };
}

/** ICE's own symbols for a month: `TFM 27J-ICN` and `TFM FMJ0027!`. */
function iceSymbol(text: string): Instrument | undefined {
  const { product, letter, year } =
    (
      /^(?<product>[A-Z]{1,4}) (?<year>\d\d)(?<letter>[A-Z])(?:-[A-Z]{3})?$/.exec(text) ??
      /^(?<product>[A-Z]{1,4}) +FM(?<letter>[A-Z])00(?<year>\d\d)!$/.exec(text)
    )?.groups ?? {};
  const month = product ? MONTH_CODES.indexOf(letter.toLowerCase()) + 1 : 0;
  return month > 0 ? { product, delivery: monthsFrom(2000 + Number(year), month, 1) } : undefined;
}

/** Vendors' symbols for nearby futures: `NGc1`, `TFMBQc2`, `NG1!`, `NG=F`, and where `numbered`, `NG01`. */
function nearbySymbol(text: string, numbered: boolean): Instrument | undefined {
  const [, symbol, digits = '1'] =
    /^([A-Z\d]{1,12})c(\d{1,3})$/.exec(text) ??
    /^([A-Z]{1,8})(?:(\d\d?)!|=F)$/.exec(text) ??
    (numbered ? /^([A-Z]{2,12}|[a-z]{2,4}(?! ))[ _.*]?(\d{1,3})$/.exec(text) : null) ??
    [];
  if (!symbol || monthNamed(symbol.toLowerCase()) || /^(?:he|hr|hour|wk|week|kw|day|col|row|id|no)$/i.test(symbol))
    return undefined;
  const daily = /^([A-Z]*(?:TTF|NBP|THE))D$/.exec(symbol);
  const dayAhead = daily && digits === '1' ? promptNamed('da') : undefined;
  if (daily) return dayAhead && { product: daily[1], delivery: dayAhead };
  const [, stem, tenor] = /^([A-Z]{4,}|TTF|NBP|THE)([MQSY])$/.exec(symbol) ?? [symbol, symbol, 'm'];
  const delivery = rolling(tenor.toLowerCase(), Number(digits));
  return delivery && { product: stem.toUpperCase(), delivery };
}

/** A month that stands for the strip of so many `months` around it. */
function widened(delivery: Delivery, months: number): Delivery {
  const around = (period: Period | undefined): Period | undefined => period && stripAround(period.firstDay, months);
  return isRelative(delivery)
    ? { ...delivery, on: (...days) => around(delivery.on(...days)) }
    : stripAround(delivery.firstDay, months);
}

/** A strip goes with the months of its root, since together they are one curve. */
function withRootRead(instrument: Instrument | undefined): Instrument | undefined {
  const [, root, tenor] = STRIP_ROOT.exec(instrument?.product ?? '') ?? [];
  return instrument && root
    ? { product: `${root}M`, delivery: widened(instrument.delivery, tenorMonths(tenor) ?? 1) }
    : instrument;
}

export function wholeName(written: string, numbered: boolean): Instrument | undefined {
  const text = written.replace(/ (?:comdty|base(?:load)?)$/i, '');
  const hub = HUB.exec(text);
  const plain = plainText(text.slice(hub?.[0].length));
  const product = hub?.[1].toUpperCase() ?? '';
  const prompt = promptNamed(plain) ?? rollingNamed(plain, numbered);
  if (prompt) return { product, delivery: prompt };
  const symbol = iceSymbol(text) ?? nearbySymbol(text, numbered);
  if (symbol) return symbol;
  const period = parsePeriod(written);
  return withRootRead(period ? { product: productPeriod(written)?.product ?? '', delivery: period } : shortCode(text));
}
