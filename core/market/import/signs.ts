/** Signs that prices are not what they are offered as. */
import { type Day } from '../../case/days';
import { figure } from '../../case/problem';
import type { MarketHistory, DatedCurve } from '../prices';
import { isWeekday } from '../conventions/calendar';
import { instrumentNamed } from './cells/instruments';
import { isHeaded } from './cells/headings';
import { isNumber } from './cells/numbers';
import { isRelative } from './cells/relative';
import type { PriceTable } from './entries/price-table';
import { futureNamedOver } from './layout/named-file';
import { textAt } from './layout/table';
import { quoted, type Row } from './reading';

const FEWEST_DAYS = 10;
/** A week's change in a forward curve hardly differs from the day before's. In a history it does, by more than this share. */
const NOISE = 0.005;
/** A year of trade dates. */
const LONG_RUN = 250;

/** Why single days, in order, look like prices that were made on them, if they do. */
export function historySign(days: { day: Day; price: number }[], { table, texts }: PriceTable): string | undefined {
  if (
    ['open', 'high', 'low'].every((field) => table.names.some((name) => isHeaded(name, new RegExp(`^${field}\\b`))))
  ) {
    return 'each day has an open, a high and a low';
  }
  const [heading] = texts.headings;
  const closes = days.length > 2 && isHeaded(heading, /\b(?:close|closing|schluss\w*)\b/);
  if (closes || isHeaded(heading, /\b(?:spot|cash|day.?ahead)\b/)) return `its prices are headed ${quoted(heading)}`;
  if (days.length < FEWEST_DAYS) return undefined;
  const steps = days.slice(1).map(({ day }, at) => day - days[at].day);
  const mostly = (longest: number): boolean => steps.filter((step) => step <= longest).length > steps.length / 2;
  if (mostly(7) && days.filter(({ day }) => !isWeekday(day)).length < days.length / 20)
    return 'its dates leave out the weekends';
  if (!mostly(1) || days.length < 60) return undefined;
  const changes = days.slice(1).map(({ price }, at) => (price - days[at].price) / Math.abs(price));
  const noisy =
    changes.slice(7).filter((change, at) => Math.abs(change - changes[at]) > NOISE).length > changes.length / 2;
  // Scatter around a shape turns back two days in three, and a price that wanders about one day in two.
  const turns = changes.slice(1).filter((change, at) => change * changes[at] < 0).length / changes.length;
  return noisy && turns < 0.6 ? 'its prices wander from day to day as traded prices do' : undefined;
}

/** A month or longer that a column or the prices' heading names, and that starts after nearly all the rows' dates. */
function laterDelivery({ entries, table, texts }: PriceTable): string | undefined {
  const sample = entries.filter((_, at) => at % Math.ceil(entries.length / 50) === 0);
  const isLater = (text: string, traded = Infinity): boolean => {
    const days = isNumber(text) ? undefined : instrumentNamed(text)?.delivery;
    return days !== undefined && !isRelative(days) && days.lastDay - days.firstDay >= 27 && days.firstDay > traded;
  };
  const namings = [() => texts.headings[0], ...table.names.map((_, column) => (row: Row) => textAt(row, column))];
  const found = namings.find(
    (naming) => sample.filter(({ row, traded }) => isLater(naming(row), traded)).length > 0.8 * sample.length,
  );
  return found?.(sample[0].row);
}

/** Warns of a series of futures that is offered as spot prices. */
export function frontMonthWarning(prices: PriceTable, fileName = ''): string[] {
  const { table, texts } = prices;
  const later = laterDelivery(prices);
  if (later) return [notSpot(`they are for delivery in ${quoted(later)}`)];
  const names = [...texts.headings.slice(0, 1), ...texts.rows.slice(0, 10)];
  const saysSpot = (text: string): boolean => /spot|cash|day.?ahead|within.?day|\bda\b|\bwd\b/i.test(text);
  const saysFuture = (text: string): boolean =>
    /futur|front.?(?:month|monat)|(?<![a-z])front(?![a-z])|nearby|month.?ahead|continuous|comdty/i.test(text);
  const isFuture = (text: string): boolean => {
    const delivery = instrumentNamed(text, /\D0?1\b/.test(text))?.delivery;
    return (
      delivery !== undefined &&
      (isRelative(delivery) ? delivery.kind === 'rolling' || delivery.kind === 'yearless' : /^[A-Z]+\d+$/.test(text))
    );
  };
  const traded =
    table.names.some((name) => isHeaded(name, /^open$|open int/)) &&
    table.names.some((name) => isHeaded(name, /^vol|open int/));
  for (const tier of [names, texts.headings, texts.titles, [fileName]]) {
    if (tier.some(saysSpot)) return [];
    const sign = tier.find((text) => saysFuture(text) || (tier === names && isFuture(text)));
    if (sign !== undefined) return [notSpot(`the file says ${quoted(sign)}`)];
  }
  const code = futureNamedOver(table, fileName);
  if (code) return [notSpot(`the file names the future ${quoted(code)}`)];
  return traded ? [notSpot('they come with an open and a volume, as from an exchange')] : [];
}

function notSpot(cause: string): string {
  return (
    `These look like front-month futures prices, and not spot prices: ${cause}. ` +
    'A future has none of the spikes of the spot price, so a model fitted to it misprices a storage. Use a file of day-ahead prices.'
  );
}

/** Warns if the spot prices are the nearest future's on most days. */
export function spotIsFutureWarning({ spot, curves }: MarketHistory): string[] {
  const fronts = new Map(
    curves.map(({ tradeDate, quotes }) => [tradeDate, quotes.find(([first, last]) => last - first >= 27)?.[2]]),
  );
  const shared = spot.filter(({ date }) => fronts.has(date));
  const same = shared.filter(({ date, price }) => fronts.get(date) === price).length;
  return shared.length >= FEWEST_DAYS && same > 0.8 * shared.length
    ? [notSpot(`on ${figure(same)} of ${figure(shared.length)} days they equal the nearest future`)]
    : [];
}

/** Warns of months that have a nearer one's price day after day: a vendor's filling, and no market. */
export function repeatedMonthsWarning(curves: DatedCurve[]): string[] {
  const places: { days: number; repeats: number; run: number; longest: number }[] = [];
  for (const { quotes } of curves) {
    const months = quotes.filter(([first, last]) => last - first >= 27 && last - first < 31);
    const seen = new Set<number>();
    months.forEach(([, , price], at) => {
      const place = (places[at] ??= { days: 0, repeats: 0, run: 0, longest: 0 });
      const repeats = seen.has(price);
      seen.add(price);
      place.days++;
      place.repeats += Number(repeats);
      place.run = repeats ? place.run + 1 : 0;
      place.longest = Math.max(place.longest, place.run);
    });
  }
  const filled = [...places.keys()].filter((at) => {
    const { days, repeats, longest } = places[at];
    return (days >= FEWEST_DAYS / 2 && repeats > 0.9 * days) || longest >= LONG_RUN;
  });
  if (filled.length === 0) return [];
  const [first, last] = [filled[0] + 1, filled[filled.length - 1] + 1];
  const which =
    first === last
      ? `The future ${first} months ahead merely repeats`
      : `${filled.length} of the futures ${first} to ${last} months ahead merely repeat`;
  return [
    `${which} a nearer one's price, day after day. Those prices were filled in and not traded, so their spreads seem never to move: leave them out.`,
  ];
}
