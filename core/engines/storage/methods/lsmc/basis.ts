import { BLOCK, UNIT_SLOT } from '../../../../kernels/build/kernels';
import type { Address, Heap } from '../../../../kernels/heap';
import { complex } from '../../../../math/complex';
import { clamp } from '../../../../math/interpolation';
import { jointMoments } from '../../../../models/joint-law';
import type { PriceProcess } from '../../../paths';
import type { PlacedStorage } from '../../problem/placed';
import { hasConcaveValue, placePolicyTable } from '../../problem/policy-table';
import type { StorageProblem } from '../../problem/problem';

/** The hat functions' knots, in standard deviations of the signal. They crowd the peak of a VG law. */
const FINE_KNOTS = [-4.5, -2.5, -1.5, -0.8, -0.3, 0, 0.3, 0.8, 1.5, 2.5, 4.5];
const COARSE_KNOTS = [-2.5, -1.1, -0.4, 0, 0.4, 1.1, 2.5];
const PATHS_FOR_FINE_KNOTS = 8000;
/** A loading smaller than this is as good as linear, and dividing by it would lose digits. */
const LEAST_LOADING = 0.05;

/** Each date's Basis record, and the shape that they share. */
export interface Bases {
  addresses: Address[];
  array: Address;
  rows: number;
  controlCount: number;
}

/** How many days ahead the gas now in store is typically sold: half the time to fill or to empty. */
function holdingDays(problem: StorageProblem): number {
  const { width, injection, withdrawal } = problem.flows;
  const days = width > 0 ? (width / injection + width / withdrawal) / 4 : 1;
  return Math.round(clamp(days, 1, Math.max(1, problem.process.days.length / 3)));
}

/** The factor that moves the spread between today's price and the price when the gas is sold the most. */
function primaryFactor({ model, discounting, days }: PriceProcess, ahead: number, persistence: number[]): number {
  const spreads = model.factors.map(() => 0);
  for (let date = 0; date < days.length; date += Math.ceil(days.length / 50)) {
    const [now, later] = [model.loadings(days[date]), model.loadings(days[date] + ahead)];
    model.factors.forEach((factor, index) => {
      const variance = factor.cumulant(2, discounting.yearsTo(days[date] + 1));
      spreads[index] += variance * ((now[index] - later[index] * persistence[index]) ** 2 + 1e-12);
    });
  }
  return spreads.indexOf(Math.max(...spreads));
}

/** A constant, and every product of up to two factors that the hats in the signal do not already span. */
function termSlots(factors: number, primary: number): number[] {
  const slots = factors > 1 ? [UNIT_SLOT, UNIT_SLOT] : [];
  for (let first = 0; first < factors; first++) {
    if (first === primary) continue;
    slots.push(first, UNIT_SLOT, first, primary);
    for (let second = first; second < factors; second++) if (second !== primary) slots.push(first, second);
  }
  return slots;
}

/**
 * The continuation value is a price level times a broken line in exp(signal), plus quadratic corrections. The signal
 * weighs each factor by how much of it fades before the gas is typically sold, and the level takes the rest. Then both
 * today's price and the forward price for that day lie in the basis. Each factor's control is its surprise in that
 * forward price.
 */
export function placeBases(heap: Heap, problem: StorageProblem, placed: PlacedStorage, trainingPaths: number): Bases {
  const { model, discounting, days } = problem.process;
  const oneDay = discounting.yearsTo(discounting.valuationDay + 1);
  const ahead = holdingDays(problem);
  const persistence = model.factors.map(({ k }) => Math.exp(-k * ahead * oneDay));
  const primary = primaryFactor(problem.process, ahead, persistence);
  const mixes = !model.seasonal[primary] && persistence[primary] < 1 - 1e-6;
  const knots = trainingPaths >= PATHS_FOR_FINE_KNOTS ? FINE_KNOTS : COARSE_KNOTS;
  const slots = termSlots(model.factors.length, primary);
  const shape = {
    primary,
    // Just under 1, so that the scale of the noise never falls to 0 with the price.
    persistence: Math.min(persistence[primary], 0.99),
    knotCount: knots.length,
    terms: heap.place('i32', slots),
    termCount: slots.length / 2,
    controlCount: model.factors.length + 1,
  };
  const rows = shape.knotCount + shape.termCount + shape.controlCount;

  const controls = model.factors.map((factor, index) => {
    const controlLoading = Math.fround(
      model.seasonal[index] ? LEAST_LOADING : Math.max(persistence[index], LEAST_LOADING),
    );
    const controlDrift = -factor.cumulantFunction(complex(controlLoading), oneDay).re;
    return { decay: Math.exp(-factor.k * oneDay), controlLoading, controlDrift };
  });

  const concave = hasConcaveValue(problem.schedule);
  const addresses = days.map((day, date) => {
    const years = discounting.yearsTo(day);
    const loadings = model.loadings(day);
    const signal = loadings.map((loading, index) =>
      index === primary ? 1 : mixes ? (loading * (1 - persistence[index])) / (1 - persistence[primary]) : 0,
    );
    const spreads = model.factors.map((factor, index) =>
      Math.sqrt(index === primary ? jointMoments(model, signal, years).variance : factor.cumulant(2, years)),
    );
    const factors = model.factors.map((factor, index) => ({
      mean: factor.cumulant(1, years),
      inverseSpread: spreads[index] > 1e-6 ? 1 / spreads[index] : 0,
      signalLoading: signal[index],
      levelLoading: index === primary ? 0 : loadings[index] * persistence[index] - signal[index] * persistence[primary],
      ...controls[index],
    }));
    const curvature = (loadings[primary] < 0 ? -1 : 1) * Math.max(Math.abs(loadings[primary]), LEAST_LOADING);
    const knotSpread = clamp(Math.abs(curvature) * spreads[primary], 1e-5, 2);
    const table = placePolicyTable(heap, placed, date, rows, concave);
    return heap.record('Basis', {
      ...shape,
      factors: heap.records('FactorBasis', factors),
      curvature,
      knots: heap.place(
        'f32',
        knots.map((knot) => Math.expm1(knot * knotSpread)),
      ),
      ...table,
      targets: table.marginals && model.factors.length === 1 ? heap.reserve(8 * BLOCK) : 0,
    });
  });
  return { addresses, array: heap.place('i32', addresses), rows, controlCount: shape.controlCount };
}
