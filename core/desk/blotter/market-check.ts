/** Catches a mistyped price before it is recorded. */
import { toDay, type Day, type IsoDay } from '../../case/days';
import { figure } from '../../case/problem';
import type { Flow, Hedge } from '../../case/schema';
import type { GasDayPrices } from '../../market/conventions/gas-days';
import { shapeQuotes } from '../../market/curve';
import { groupedBy } from '../../market/import/reading';
import { listDays, parsePeriod, type Period } from '../../market/periods';
import { daysOfQuote } from '../../market/quotes';
import type { PricesOnDay } from '../hub-prices';

/** A price is questioned beyond these multiples of the market's, up or down. Spot prices move more within a day. */
const FAR = { deal: 1.3, flow: 1.5, rough: 3 };
/** An older curve is only a rough guide. */
const FRESH_DAYS = 7;

/** A hub's prices, as far as recording needs them. */
export interface MarketView {
  /** Such as `EUR/MWh`. */
  priceUnit: string;
  spot: GasDayPrices;
  curveOn(date: IsoDay): PricesOnDay['curve'];
}

interface Guide {
  price: number;
  far: number;
  /** Completes "but …", before the price. */
  source: string;
}

function curveGuide(market: MarketView, date: IsoDay, days: Period, far: number): Guide | undefined {
  const { tradeDate, quotes: given = [] } = market.curveOn(date) ?? {};
  const quotes = given.flatMap((quote) => {
    const period = daysOfQuote(quote);
    return period ? [{ ...period, price: quote.price }] : [];
  });
  if (!tradeDate || quotes.length === 0) return undefined;
  const distance = ({ firstDay, lastDay }: Period): number =>
    Math.max(firstDay - days.lastDay, days.firstDay - lastDay);
  const nearest = quotes.reduce((best, quote) => (distance(quote) < distance(best) ? quote : best));
  if (distance(nearest) > 0) {
    return { price: nearest.price, far: FAR.rough, source: `the nearest quote on ${tradeDate} was` };
  }
  const { firstDay, step } = shapeQuotes(quotes);
  const prices = step.slice(Math.max(0, days.firstDay - firstDay), days.lastDay - firstDay + 1).filter(Number.isFinite);
  const fresh = Math.abs(toDay(date) - toDay(tradeDate)) <= FRESH_DAYS;
  return {
    price: prices.reduce((sum, price) => sum + price, 0) / prices.length,
    far: fresh && prices.length > days.lastDay - days.firstDay ? far : FAR.rough,
    source: `the market on ${tradeDate} was`,
  };
}

function spotGuide({ spot }: MarketView, day: Day): Guide | undefined {
  const found = spot.on(day);
  if (!found) return undefined;
  return found.standIn === 'earlier'
    ? { price: found.price, far: FAR.rough, source: 'the last spot price was' }
    : { price: found.price, far: FAR.flow, source: 'the spot price is' };
}

/** Empty if the price is near one of the guides. */
function doubtOn(price: number, guides: (Guide | undefined)[], market: MarketView): string[] {
  const known = guides.filter((guide) => guide !== undefined);
  const fits = (guide: Guide): boolean =>
    price === guide.price || (price / guide.price <= guide.far && price / guide.price >= 1 / guide.far);
  if (known.length === 0 ? price !== 0 : known.some(fits)) return [];
  const against = known
    .slice(0, 1)
    .map((guide) => `, but ${guide.source} ${figure(Number(guide.price.toPrecision(5)))}`);
  return [`a price of ${figure(price)} ${market.priceUnit}${against.join('')}.`];
}

export function questionOnDeal({ tradeDate, period, price }: Hedge, market: MarketView): string[] {
  const days = parsePeriod(period);
  if (!days) return [];
  const quoted = curveGuide(market, tradeDate, days, FAR.deal);
  // Gas for the coming days trades near the spot price, which a spike takes far from the month's quote.
  const prompt = !quoted || days.firstDay - toDay(tradeDate) <= FRESH_DAYS;
  const spot = prompt ? spotGuide(market, toDay(tradeDate) + 1) : undefined;
  const guides = [quoted, spot && { ...spot, far: quoted ? FAR.flow : FAR.rough, source: 'the spot price then was' }];
  return doubtOn(price, guides, market).map((doubt) => `The deal of ${tradeDate} in ${period} has ${doubt}`);
}

function doubtOnFlow({ date, volume, price }: Flow, market: MarketView): string[] {
  if (price === undefined || volume === 0) return [];
  const day = toDay(date);
  const spot = spotGuide(market, day);
  const quoted =
    spot?.far === FAR.flow ? undefined : curveGuide(market, date, { firstDay: day, lastDay: day }, FAR.rough);
  return doubtOn(price, [spot, quoted], market);
}

export interface FlowToCheck {
  flow: Flow;
  contract: string;
  market: MarketView;
}

/** One price that was typed for a whole package, or for several contracts, is asked about once. */
export function questionsOnFlows(flows: FlowToCheck[]): string[] {
  const doubts = flows.flatMap((each) => doubtOnFlow(each.flow, each.market).map((doubt) => ({ ...each, doubt })));
  return [...groupedBy(doubts, ({ doubt }) => doubt)].map(([doubt, same]) => {
    const contracts = [...new Set(same.map(({ contract }) => `“${contract}”`))].join(' and ');
    const whose = `of ${contracts} on ${listDays(same.map(({ flow }) => toDay(flow.date)))}`;
    return same.length === 1 ? `The flow ${whose} has ${doubt}` : `The flows ${whose} have ${doubt}`;
  });
}

/** The opening gas may have been bought months before, so the day's price is only a rough guide. */
export function questionOnOpening(date: IsoDay, price: number, contract: string, market: MarketView): string[] {
  const day = toDay(date);
  const guide = spotGuide(market, day) ?? curveGuide(market, date, { firstDay: day, lastDay: day }, FAR.rough);
  const doubts = doubtOn(price, [guide && { ...guide, far: FAR.rough }], market);
  return doubts.map((doubt) => `The opening gas of “${contract}” has ${doubt}`);
}
