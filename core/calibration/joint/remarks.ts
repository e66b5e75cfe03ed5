/** What to bear in mind about a joint fit. The warnings stay with the model, so each must read well beside a value. */
import { toDay, type IsoDay } from '../../case/days';
import { figure } from '../../case/problem';
import { describeNonPositive } from '../explanations';
import { DAYS_FOR_A_SEASON, LONGEST_GAP_DAYS } from '../sampling';
import type { Family } from '../types';
import { evenly } from './blocks';
import type { Estimate } from './estimate';
import { breadthOf, SLOW_RANGES } from './futures-fit';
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

const percent = (share: number): string => `${Math.round(100 * share)}%`;

type Remark = [applies: boolean, message: () => string];
const made = (remarks: Remark[]): string[] => remarks.filter(([applies]) => applies).map(([, message]) => message());

function fewFutures({ futures }: Sample, { parameters }: Estimate): string {
  const { products } = breadthOf(poolFutures(futures, evenly));
  const fitted = `The model was fitted to only ${products === 1 ? 'one future' : `${products} futures`} a day`;
  if (parameters.shortK === undefined) {
    return `${fitted}, so beside the spikes it has one factor, which moves all months alike. Calendar spreads stand still in it, so the value of shifting volume between months is understated.`;
  }
  const factors =
    parameters.longSigma === undefined ? 'a short factor, but no long or' : 'a short and a long factor, but no';
  return `${fitted}. They support ${factors} winter-summer one, and the volatility of later months and of the summer-winter spread is extrapolated.`;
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
    `The model misses its history's volatility: for month ${worst.monthsAhead} ahead it has ${percent(worst.model)}, where the market had ${percent(worst.realised)}. Try a longer window.`,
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
    `The ${kind} prices have ${count} of ${figure(gaps[0].days)} days after ${gaps[0].after}. Nothing is filled in.`,
  ];
}

export function remarksOn(
  sample: Sample,
  fit: Estimate,
  volatility: VolatilityRow[],
  asked: Family,
): { warnings: string[]; notes: string[] } {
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
        `The model was fitted to only ${figure(span)} days of prices. Under two years, one season's weather sets its volatilities.`,
    ],
    [
      varianceShare > NOTABLE_SHARE && span >= DAYS_FOR_A_SEASON,
      () =>
        `${tailDays.length} days, led by ${tailDays[0].date}, give ${percent(varianceShare)} of the spot's variance in the model's history. Much of the value of deciding daily rests on such days coming again.`,
    ],
    [
      jumpScale(parameters) > LARGEST_JUMP_SCALE - 1e-9,
      () =>
        "The model's history has spikes so large that simulated values would not settle. It keeps their variance, in smaller and more frequent spikes.",
    ],
    [
      sample.nonPositive.length > 0,
      () =>
        `The model is of log prices, so its fit left out the spot prices that are not positive: ${describeNonPositive(sample.nonPositive)}.`,
    ],
  ]);
  const notes = made([
    [sample.trimmed, () => `The fit reads ${first} to ${last}, where there are both spot and futures prices.`],
    [unpriced > 0, () => `Futures prices that are not positive are left out: ${figure(unpriced)} in all.`],
    [
      fit.family !== asked,
      () => "The spot's moves have tails no heavier than a normal law's, so the fast factor is Gaussian.",
    ],
    [
      parameters.k > FAST_RANGES.k.most - 1e-6,
      () =>
        `The spikes fade within a day, faster than daily prices can show, so the fast k is at its bound of ${FAST_RANGES.k.most}.`,
    ],
    [
      Math.abs(parameters.correlation ?? 0) >= SLOW_RANGES.correlation[1],
      () => 'The short and long factors move as one, so their correlation is at its bound.',
    ],
    [
      (parameters.seasonalSigma ?? Infinity) < SLOW_RANGES.seasonalSigma[0] + 1e-6,
      () => 'The other factors explain the spreads near zero, so the winter-summer σ is at its lower bound.',
    ],
    [
      parameters.winterWeight === undefined,
      () => 'The spot shows no clear difference between winter and summer, so the spikes have one size all year.',
    ],
  ]);
  const tradeDates = curves.map(({ tradeDate }) => tradeDate);
  return {
    warnings: [...warnings, ...volatilityWarnings(volatility)],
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
