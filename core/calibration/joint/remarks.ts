/** What to bear in mind about a joint fit. The warnings and `standing` notes stay with the model, so each must read well beside a value. */
import { toDay, type IsoDay } from '../../case/days';
import { figure } from '../../case/problem';
import { describeNonPositive, made } from '../explanations';
import { DAYS_FOR_A_SEASON, LONGEST_GAP_DAYS } from '../sampling';
import type { Family } from '../types';
import { evenly } from './blocks';
import type { Estimate } from './estimate';
import { breadthOf, farVolatility, SLOW_RANGES } from './futures-fit';
import { poolFutures } from './futures-moves';
import { FAST_RANGES } from './spot-fit';
import { jumpScale, LARGEST_JUMP_SCALE } from './spot-tails';
import { largestMoves } from './tail-days';
import type { VolatilityRow } from './volatility';
import type { Sample } from './window';

/** Of a month's realised volatility. */
const NOTABLE_MISS = 0.2;
/** Of the spot's variance, in its few largest moves. */
const NOTABLE_SHARE = 0.3;

const MORE_MONTHS = 'Import futures for at least the next twelve months, and refit.';

const percent = (share: number): string => `${Math.round(100 * share)}%`;

function fewFutures({ futures }: Sample, { parameters }: Estimate): string {
  const { products } = breadthOf(poolFutures(futures, evenly));
  const fitted = `The model was fitted to only ${products === 1 ? 'one future' : `${products} futures`} a day`;
  if (parameters.shortK === undefined) {
    return `${fitted}, so apart from spikes it moves all months alike. Its calendar spreads never move, so it understates the value of shifting volume between months. ${MORE_MONTHS}`;
  }
  const factors =
    parameters.longSigma === undefined ? 'a short factor, but no long or' : 'a short and a long factor, but no';
  return `${fitted}. They support ${factors} winter-summer one, so the volatility of later months and of the summer-winter spread is a guess, and the extrinsic value may be far off. ${MORE_MONTHS}`;
}

function volatilityWarnings(volatility: VolatilityRow[]): string[] {
  const [worst] = volatility
    .slice(0, 12)
    .flatMap(({ realised, ...row }) =>
      realised ? [{ ...row, realised, miss: Math.abs(row.model / realised - 1) }] : [],
    )
    .sort((a, b) => b.miss - a.miss);
  if (!(worst?.miss > NOTABLE_MISS)) return [];
  return [
    `The model misses its history's volatility: for month ${worst.monthsAhead} ahead it has ${percent(worst.model)}, where the market had ${percent(worst.realised)}. Options on such months get too ${worst.model > worst.realised ? 'high' : 'low'} a value. Check those futures, or refit on a longer window.`,
  ];
}

function gapNotes(kind: string, dates: IsoDay[]): string[] {
  const gaps = dates
    .slice(1)
    .map((date, at) => ({ after: dates[at], days: toDay(date) - toDay(dates[at]) }))
    .filter(({ days }) => days > LONGEST_GAP_DAYS)
    .sort((a, b) => b.days - a.days);
  if (gaps.length === 0) return [];
  const count = gaps.length === 1 ? 'a long gap,' : `${figure(gaps.length)} long gaps, the longest`;
  return [
    `The ${kind} prices have ${count} of ${figure(gaps[0].days)} days after ${gaps[0].after}. The move across a gap is left out of the fit.`,
  ];
}

export function remarksOn(
  sample: Sample,
  fit: Estimate,
  volatility: VolatilityRow[],
  asked: Family,
): Record<'warnings' | 'standing' | 'notes', string[]> {
  const { parameters } = fit;
  const { spot, curves } = sample.history;
  const [first, last] = [spot[0].date, spot[spot.length - 1].date];
  const span = toDay(last) - toDay(first) + 1;
  const unpriced = curves.reduce((sum, { quotes }) => sum + quotes.filter(([, , price]) => price <= 0).length, 0);
  const { tailDays, varianceShare } = largestMoves(spot);
  const warnings = made([
    [parameters.seasonalSigma === undefined, () => fewFutures(sample, fit)],
    [
      span < DAYS_FOR_A_SEASON,
      () =>
        `The model was fitted to only ${figure(span)} days of prices. With under two years, one season's weather sets its volatilities, and the extrinsic value may be far off. Refit on a longer history if you have one.`,
    ],
  ]);
  const standing = made([
    [
      varianceShare > NOTABLE_SHARE && span >= DAYS_FOR_A_SEASON,
      () =>
        `In the model's history, ${tailDays.length} days give ${percent(varianceShare)} of the spot price's variance. The largest move was on ${tailDays[0].date}. Much of the value of daily trading depends on such days coming again.`,
    ],
    [
      jumpScale(parameters) > LARGEST_JUMP_SCALE - 1e-9,
      () =>
        "The model's spikes are smaller and more frequent than those in its history, with the same variance. Spikes of the real size would make simulated values unstable.",
    ],
    [
      sample.nonPositive.length > 0,
      () =>
        `The model cannot have prices of 0 or less, so its fit left out the spot prices that are not positive: ${describeNonPositive(sample.nonPositive)}.`,
    ],
  ]);
  const notes = made([
    [sample.trimmed, () => `The fit uses only ${first} to ${last}, when there are both spot and futures prices.`],
    [unpriced > 0, () => `Futures prices that are not positive are left out: ${figure(unpriced)} in all.`],
    [
      fit.family !== asked,
      () =>
        "The spot price shows no jumps: its moves have tails no heavier than a normal distribution's. So the fast factor is Gaussian.",
    ],
    [
      parameters.k > FAST_RANGES.k.most - 1e-6,
      () =>
        `The spikes fade within a day, faster than daily prices can show, so the fast k is set to its upper limit, ${FAST_RANGES.k.most}.`,
    ],
    [
      Math.abs(parameters.correlation ?? 0) >= SLOW_RANGES.correlation[1],
      () =>
        'The short and long factors move together almost exactly, so their correlation is at its limit. That is usual.',
    ],
    [
      parameters.shortK !== undefined &&
        (parameters.longSigma ?? 0) > (1 - 1e-6) * farVolatility(poolFutures(sample.futures, evenly)),
      () => 'The long σ is at its limit, which is the volatility that the farthest futures had.',
    ],
    [
      (parameters.seasonalSigma ?? Infinity) < SLOW_RANGES.seasonalSigma[0] + 1e-6,
      () => 'The other factors already explain how calendar spreads move, so the winter-summer σ is close to 0.',
    ],
    [
      parameters.winterWeight === undefined,
      () => 'The spot price shows no clear difference between winter and summer, so the spikes have one size all year.',
    ],
  ]);
  const tradeDates = curves.map(({ tradeDate }) => tradeDate);
  return {
    warnings: [...warnings, ...volatilityWarnings(volatility)],
    standing,
    notes: [
      ...notes,
      ...gapNotes(
        'spot',
        spot.map(({ date }) => date),
      ),
      ...gapNotes('futures', tradeDates),
    ],
  };
}
