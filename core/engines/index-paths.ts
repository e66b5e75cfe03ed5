/** How the open part of a swing's index follows the factors. */
import { endOfMonth, type Day } from '../case/days';
import type { RecordOf, Heap } from '../kernels/heap';
import type { Discounting } from '../market/discount';
import { drift } from '../models/joint-law';
import type { SpotModel } from '../models/spot-model';

/** A month whose index is still uncertain. */
export interface OpenIndex {
  firstDay: Day;
  /** The forward price of each of the month's days. */
  prices: Float64Array;
  /** The days whose futures prices are still to come, with equal weights. */
  openDays: Day[];
  /** What those make of the strike at today's forward price, in the process's scale of prices. */
  openStrike: number;
}

interface IndexedProcess {
  model: SpotModel;
  discounting: Discounting;
  index?: OpenIndex[];
}

export function openIndexOn({ index }: IndexedProcess, day: Day): OpenIndex | undefined {
  return index?.find(({ firstDay, prices }) => day >= firstDay && day < firstDay + prices.length);
}

/** Each factor's weight on `day` in the log of the forward price for `delivery`. */
export function forwardWeights({ model, discounting }: IndexedProcess, day: Day, delivery: Day): number[] {
  const wait = discounting.yearsTo(delivery) - discounting.yearsTo(day);
  return model.loadings(delivery).map((loading, factor) => loading * Math.exp(-model.factors[factor].k * wait));
}

type IndexFields = Pick<RecordOf<'PathDate'>, 'opensMonth' | 'future' | 'deliveries' | 'fixedShare' | 'openStrike'>;

const NO_INDEX: IndexFields = { opensMonth: 0, future: 0, deliveries: 0, fixedShare: 0, openStrike: 0 };

/** A future is the mean of its days' forward prices, each of which is simulated exactly. */
export function placeIndexDate(heap: Heap, process: IndexedProcess, day: Day): IndexFields {
  if (!process.index) return NO_INDEX;
  const { firstDay = 0, prices = new Float64Array(), openDays = [] } = openIndexOn(process, endOfMonth(day) + 1) ?? {};
  const total = openDays.length * prices.reduce((sum, price) => sum + price, 0);
  const terms = Array.from(openDays.includes(day) ? prices : [], (price, at) => {
    const weights = forwardWeights(process, day, firstDay + at);
    return [price / total, drift(process.model, weights, process.discounting.yearsTo(day)), ...weights];
  });
  return {
    opensMonth: Number(endOfMonth(day - 1) === day - 1),
    future: heap.place('f32', terms.flat()),
    deliveries: terms.length,
    fixedShare: openDays.filter((each) => each <= day).length / (openDays.length || 1),
    openStrike: openIndexOn(process, day)?.openStrike ?? 0,
  };
}
