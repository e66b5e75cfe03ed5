import { monthOf, toDay, toIso, type Day, type IsoDay } from '../case/days';
import type { Case, Curve } from '../case/schema';
import { nominatedDays } from '../contracts/ledger';
import { dailyCurve } from '../contracts/spot';
import { buildCurve } from '../market/curve';
import { describeDays, periodLabel, type Period } from '../market/periods';
import type { ResolvedQuote } from '../market/quotes';

/** A forward that the hub quotes, or what is left of it after the days whose prices are known. */
export interface Product {
  label: string;
  firstDay: IsoDay;
  lastDay: IsoDay;
  /** The curve's mean over its days. */
  price: number;
}

/** A month with more short quotes than the prompt has products is a daily curve, and is traded whole. */
const MOST_SHORT_QUOTES = 7;
/** A smooth curve passes about half of a quote's move on to each next quote, so those further off count for nothing. */
const NEIGHBOURS = 14;
/** As a share of the price. The curve is linear in the quotes but for the days that fade from the spot price. */
const BUMP = 1e-5;
/** A product with less than this share of its own move left is a sum of finer ones, once their past days are gone. */
const DEPENDENT = 1e-4;

/** Quotes that move, and are traded, as one. */
interface Bundle extends Period {
  quotes: ResolvedQuote[];
}

function inIsoDays({ firstDay, lastDay }: Period): Pick<Product, 'firstDay' | 'lastDay'> {
  return { firstDay: toIso(firstDay), lastDay: toIso(lastDay) };
}

function bundled(basis: ResolvedQuote[]): Bundle[] {
  const months = new Map<string, ResolvedQuote[]>();
  for (const quote of basis) {
    const key = monthOf(quote.firstDay) === monthOf(quote.lastDay) ? monthOf(quote.firstDay) : describeDays(quote);
    months.set(key, [...(months.get(key) ?? []), quote]);
  }
  return [...months.values()]
    .flatMap((quotes) => (quotes.length > MOST_SHORT_QUOTES ? [quotes] : quotes.map((quote) => [quote])))
    .map((quotes) => ({
      quotes,
      firstDay: Math.min(...quotes.map(({ firstDay }) => firstDay)),
      lastDay: Math.max(...quotes.map(({ lastDay }) => lastDay)),
    }));
}

/** Those that bear on the days of `span`; the finest first. */
function bundlesFor(basis: ResolvedQuote[], span: Period): Bundle[] {
  const open = bundled(basis)
    .filter(({ lastDay }) => lastDay >= span.firstDay)
    .sort((a, b) => a.firstDay - b.firstDay);
  const later = open.filter(({ firstDay }) => firstDay > span.lastDay).slice(NEIGHBOURS);
  return open.slice(0, open.length - later.length).sort((a, b) => a.lastDay - a.firstDay - (b.lastDay - b.firstDay));
}

/** Gaussian elimination of rows that end in their right-hand sides. An unknown that earlier ones can stand for is 0. */
function solve(rows: number[][]): number[][] {
  const size = rows.length;
  const usable = rows.map((row, at) => {
    if (Math.abs(row[at]) < DEPENDENT) return false;
    for (const other of rows) {
      const multiple = other === row ? 0 : other[at] / row[at];
      if (multiple !== 0) for (let column = at; column < row.length; column++) other[column] -= multiple * row[column];
    }
    return true;
  });
  return rows.map((row, at) => row.slice(size).map((side) => (usable[at] ? side / row[at] : 0)));
}

/**
 * Each list of daily volumes as the volumes of quoted products that have the same delta to every quote. The days
 * whose prices are known are left out, and an estimated month counts as a product of its own. `discount` gives today's worth of a day's payment.
 */
export function inProducts(
  valued: Case,
  shape: Curve['shape'],
  lists: Map<Day, number>[],
  discount: (day: Day) => number,
): { product: Product; volumes: number[] }[] {
  const today = toDay(nominatedDays(valued).lastDay);
  const days = lists.flatMap((list) => [...list.keys()]).filter((day) => day > today);
  if (days.length === 0) return [];
  const lastDay = days.reduce((a, b) => Math.max(a, b));
  const { basis } = buildCurve(valued.market.curve);
  const bundles = bundlesFor(basis, { firstDay: today + 1, lastDay });
  const count = Math.max(lastDay, ...bundles.map((bundle) => bundle.lastDay)) - today;
  const discounts = Float64Array.from({ length: count }, (_, at) => discount(today + 1 + at));
  const spans = basis.map(inIsoDays);
  /** From the first day whose price is not known. */
  const pricesWith = (bumped: ResolvedQuote[], bump: number): Float64Array => {
    const quotes = basis.map((quote, at) => ({
      ...spans[at],
      price: quote.price + (bumped.includes(quote) ? bump : 0),
    }));
    const { firstDay, prices } = dailyCurve({
      ...valued,
      market: { ...valued.market, curve: { quotes, shape }, days: undefined },
    });
    return discounts.map((_, at) => prices[today + 1 + at - firstDay] || 0);
  };
  const prices = pricesWith([], 0);
  const meanOver = ({ firstDay, lastDay }: Period, daily: Float64Array): number => {
    const open = daily.subarray(Math.max(0, firstDay - today - 1), lastDay - today);
    return open.reduce((sum, each) => sum + each, 0) / open.length;
  };

  const rows = bundles.map(({ quotes }) => {
    const bump = BUMP * (Math.abs(quotes[0].price) || 1);
    const deltas = pricesWith(quotes, bump).map((price, at) => (discounts[at] * (price - prices[at])) / bump);
    const deltaOf = (list: Map<Day, number>): number =>
      [...list].reduce((sum, [day, volume]) => sum + volume * (deltas[day - today - 1] ?? 0), 0);
    return [...bundles.map((bundle) => meanOver(bundle, deltas)), ...lists.map(deltaOf)];
  });
  return solve(rows)
    .map((volumes, at) => {
      const whole = bundles[at];
      const left = { firstDay: Math.max(whole.firstDay, today + 1), lastDay: whole.lastDay };
      const named = periodLabel(whole) !== describeDays(whole);
      const label = left.firstDay > whole.firstDay && named ? `Balance of ${periodLabel(whole)}` : periodLabel(left);
      const price = Number(meanOver(left, prices).toPrecision(10));
      return { product: { label, ...inIsoDays(left), price }, volumes };
    })
    .sort((a, b) => byDelivery(a.product, b.product));
}

export function byDelivery(a: Product, b: Product): number {
  return toDay(a.firstDay) - toDay(b.firstDay) || toDay(a.lastDay) - toDay(b.lastDay);
}
