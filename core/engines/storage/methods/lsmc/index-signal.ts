import { endOfMonth, type Day } from '../../../../case/days';
import { mean } from '../../../../math/statistics';
import { drift, jointMoments } from '../../../../models/joint-law';
import { forwardWeights, openIndexOn } from '../../../index-paths';
import type { PriceProcess } from '../../../paths';
import type { Signal } from './signal';

const SAMPLED_DAYS = 8;
/** The moments below are to first order only, so the hats are spread at least this far. */
const LEAST_SPREAD = 0.01;

/** The mean of the factors' weights in the forward prices from `first` to `last`. */
function meanWeights(process: PriceProcess, day: Day, first: Day, last: Day): number[] {
  const samples = Array.from({ length: SAMPLED_DAYS }, (_, at) =>
    forwardWeights(process, day, first + Math.floor(((at + 0.5) * (last - first + 1)) / SAMPLED_DAYS)),
  );
  return process.model.factors.map((_, factor) => mean(samples.map((weights) => weights[factor])));
}

/** What has fixed of a month's index by `day`, taken as one fixing on its middle day. Certain if nothing has. */
function fixedBy(process: PriceProcess, day: Day, inMonth: Day): { on: Day; weights: number[] } {
  const open = openIndexOn(process, inMonth);
  const days = open?.openDays.filter((each) => each <= day) ?? [];
  if (!open || days.length === 0)
    return { on: process.discounting.certainThrough, weights: process.model.factors.map(() => 0) };
  const on = days[days.length >> 1];
  return { on, weights: meanWeights(process, on, open.firstDay, endOfMonth(inMonth)) };
}

/** Under an index the signal is the forward price for the rest of tomorrow's month, over that month's index. */
export function indexSignal(process: PriceProcess, day: Day): Signal {
  const { model, discounting, days } = process;
  const lastDay = Math.max(day + 1, days[days.length - 1]);
  const fixings = [day, endOfMonth(day) + 1].map((inMonth) => fixedBy(process, day, inMonth));
  const rows = fixings.map(({ on, weights }) => {
    const moments = jointMoments(model, weights, discounting.yearsTo(on));
    return { mean: moments.mean + drift(model, weights, discounting.yearsTo(on)), spread: Math.sqrt(moments.variance) };
  });
  const next = Number(day === endOfMonth(day));
  const near = meanWeights(process, day, day + 1, Math.min(lastDay, endOfMonth(day + 1)));
  const { on, weights } = fixings[next];
  const since = discounting.yearsTo(day) - discounting.yearsTo(on);
  const before = near.map((weight, factor) => weight * Math.exp(-model.factors[factor].k * since) - weights[factor]);
  const variance =
    jointMoments(model, before, discounting.yearsTo(on)).variance + jointMoments(model, near, since).variance;
  return {
    signal: [...near, next - 1, -next],
    level: [...meanWeights(process, day, day + 1, lastDay), 0, 0],
    index: { rows, signalSpread: Math.max(LEAST_SPREAD, Math.sqrt(variance)) },
  };
}
