import type { IsoDay } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import type { MarketHistory, SpotPrice } from '../../market/prices';
import { FEWEST_PRICES } from '../fit';
import { futuresMoves, type FuturesMoves } from './futures-moves';
import { spotMoves, type SpotMoves } from './spot-moves';

export interface Window {
  from?: IsoDay;
  to?: IsoDay;
}

/** All that a fit reads: the days of its window that have both spot and futures prices. */
export interface Sample {
  /** Its spot prices are positive. */
  history: MarketHistory;
  nonPositive: SpotPrice[];
  /** Whether the window has further prices of one kind, on days that the other does not reach. */
  trimmed: boolean;
  futures: FuturesMoves;
  spot: SpotMoves;
}

/** A few days of one kind of price beyond the other are not worth a word. */
const NOTABLE_TRIM = 20;

export function pricesWithin({ spot, curves }: MarketHistory, { from, to }: Window): MarketHistory {
  const inside = (date: IsoDay): boolean => date >= (from ?? date) && date <= (to ?? date);
  return { spot: spot.filter(({ date }) => inside(date)), curves: curves.filter(({ tradeDate }) => inside(tradeDate)) };
}

function datesOf({ spot, curves }: MarketHistory): Record<keyof MarketHistory, IsoDay[]> {
  return { spot: spot.map(({ date }) => date), curves: curves.map(({ tradeDate }) => tradeDate) };
}

function checkOrder(history: MarketHistory): void {
  for (const [list, dates] of Object.entries(datesOf(history))) {
    const at = dates.findIndex((date, index) => index > 0 && date <= dates[index - 1]);
    if (at >= 0) throw inputError(`history.${list}[${at}] is dated ${dates[at]}, but dates must rise.`);
  }
}

function tooLittle(count: number, what: string, history: MarketHistory): Error {
  const reach = (dates: IsoDay[]): string =>
    dates.length > 0 ? `run from ${dates[0]} to ${dates.at(-1)}` : 'are missing';
  const { spot, curves } = datesOf(history);
  return inputError(
    `Too little data: where the window has both spot and futures prices, it has ${figure(count)} ${what}, and a fit needs at least ${FEWEST_PRICES}. The spot prices ${reach(spot)}, and the futures ${reach(curves)}.`,
  );
}

export function sampleOf(whole: MarketHistory, { from, to }: Window): Sample {
  if (from !== undefined && to !== undefined && to < from) {
    throw inputError(`The window ends on ${to}, before it starts on ${from}.`, 'to');
  }
  const asked = pricesWithin(whole, { from, to });
  checkOrder(asked);
  const lists = Object.values(datesOf(asked));
  const [starts, ends] = [0, -1].map((end) => lists.map((dates) => dates.at(end) ?? '').sort());
  const shared = pricesWithin(asked, { from: starts[1], to: ends[0] });
  const history = { ...shared, spot: shared.spot.filter(({ price }) => price > 0) };

  const futures = futuresMoves(history.curves);
  if (futures.steps.size < FEWEST_PRICES) throw tooLittle(futures.steps.size, 'daily moves of a future', whole);
  const spot = spotMoves(history.spot, futures.steps);
  const spotSteps = history.spot.length - spot.blocks.size;
  if (spotSteps < FEWEST_PRICES) throw tooLittle(spotSteps, 'daily moves of the spot price', whole);
  const size = ({ spot, curves }: MarketHistory): number => spot.length + curves.length;
  const nonPositive = shared.spot.filter(({ price }) => price <= 0);
  return { history, nonPositive, trimmed: size(asked) - size(shared) > NOTABLE_TRIM, futures, spot };
}
