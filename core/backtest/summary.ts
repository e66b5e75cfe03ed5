import { toDay } from '../case/days';
import { mean, standardDeviation } from '../math/statistics';
import type { BacktestSummary, BacktestYear, Paid, YearlyMean } from './types';

/** With fewer independent years, the standard error is itself little more than a guess. */
export const ENOUGH_YEARS = 5;
/** A promise under this share of the contract's own figures is rounding, and no share of it means anything. */
const LEAST_PROMISE = 1e-4;

/** Terms of more than a year overlap, and so count for as many as would fit end to end. */
export function independentYears(years: BacktestYear[]): number {
  const termYears = (toDay(years[0].lastDay) - toDay(years[0].days.date[0]) + 1) / 366;
  return termYears > 1.05 ? 1 + (years.length - 1) / termYears : years.length;
}

function yearlyMean(amounts: number[], count: number): YearlyMean {
  const standardError = amounts.length > 1 ? standardDeviation(amounts) / Math.sqrt(count) : null;
  return { mean: mean(amounts), standardError };
}

/** The ratio of two means, with the standard error of its linear approximation. */
function ratio(earned: number[], promised: number[], count: number): YearlyMean {
  const promise = mean(promised);
  const share = mean(earned) / promise;
  const linearised = earned.map((amount, at) => share + (amount - share * promised[at]) / promise);
  return yearlyMean(linearised, count);
}

function paid(years: BacktestYear[], measure: (earned: number[]) => YearlyMean): Paid {
  const [spot, spotSameDay] = (['spot', 'spotSameDay'] as const).map((strategy) =>
    measure(years.map((year) => year.earned[strategy] - year.intrinsic)),
  );
  const ends = [spot, spotSameDay].flatMap((each) =>
    [-1, 1].map((side) => each.mean + side * (each.standardError ?? 0)),
  );
  return { spot, spotSameDay, low: Math.min(...ends), high: Math.max(...ends) };
}

function paidShare(years: BacktestYear[], count: number): Paid | undefined {
  const promised = years.map((year) => year.promised.value - year.intrinsic);
  const size = mean(years.map((year) => Math.abs(year.promised.value) + Math.abs(year.earned.perfectForesight)));
  return mean(promised) > LEAST_PROMISE * size ? paid(years, (earned) => ratio(earned, promised, count)) : undefined;
}

export function summarise(years: BacktestYear[]): BacktestSummary {
  const count = independentYears(years);
  const over = (amount: (year: BacktestYear) => number): YearlyMean => yearlyMean(years.map(amount), count);
  const extra = (amount: (year: BacktestYear) => number): YearlyMean => over((year) => amount(year) - year.intrinsic);
  return {
    intrinsic: over((year) => year.intrinsic),
    promised: {
      value: extra(({ promised }) => promised.value),
      ...(years[0].promised.rollingIntrinsic !== undefined && {
        rollingIntrinsic: extra(({ promised }) => promised.rollingIntrinsic ?? NaN),
      }),
    },
    earned: {
      rollingIntrinsic: extra(({ earned }) => earned.rollingIntrinsic),
      spot: extra(({ earned }) => earned.spot),
      spotSameDay: extra(({ earned }) => earned.spotSameDay),
      spotUnhedged: extra(({ earned }) => earned.spotUnhedged),
      perfectForesight: extra(({ earned }) => earned.perfectForesight),
    },
    hedgeCost: over((year) => year.hedgeCost),
    paidAmount: paid(years, (earned) => yearlyMean(earned, count)),
    paidShare: paidShare(years, count),
    tooFewYears: count < ENOUGH_YEARS,
  };
}
