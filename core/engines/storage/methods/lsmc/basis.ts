import { BLOCK, SIGNAL_SLOT, UNIT_SLOT } from '../../../../kernels/build/kernels';
import type { Address, Heap } from '../../../../kernels/heap';
import { clamp } from '../../../../math/interpolation';
import { jointMoments } from '../../../../models/joint-law';
import { stateRows } from '../../../paths';
import type { PlacedStorage } from '../../problem/placed';
import { hasConcaveValue, placePolicyTable } from '../../problem/policy-table';
import type { StorageProblem } from '../../problem/problem';
import { controlsOf, dailyMove } from './controls';
import { indexSignal } from './index-signal';
import { holdingDays, signalsOf } from './signal';

/** The hat functions' knots, in standard deviations of the signal. They crowd the peak of a VG law. */
const FINE_KNOTS = [-4.5, -2.5, -1.5, -0.8, -0.3, 0, 0.3, 0.8, 1.5, 2.5, 4.5];
const COARSE_KNOTS = [-2.5, -1.1, -0.4, 0, 0.4, 1.1, 2.5];
const PATHS_FOR_FINE_KNOTS = 8000;

/** Each date's Basis record, and the shape that they share. */
export interface Bases {
  addresses: Address[];
  array: Address;
  rows: number;
  controlCount: number;
}

/**
 * A constant, then each factor alone and times the signal. The factor with the largest part in the signal is left out,
 * as the hats stand for it.
 */
function termSlots(parts: number[]): number[] {
  if (parts.length === 1) return [];
  const largest = parts.indexOf(Math.max(...parts));
  const products = parts.flatMap((_, factor) => (factor === largest ? [] : [factor, UNIT_SLOT, factor, SIGNAL_SLOT]));
  return [UNIT_SLOT, UNIT_SLOT, ...products];
}

function inverseOf(spread: number): number {
  return spread > 1e-6 ? 1 / spread : 0;
}

/** The continuation value is a price level times a broken line in exp(signal), with a correction for each factor. */
export function placeBases(heap: Heap, problem: StorageProblem, placed: PlacedStorage, trainingPaths: number): Bases {
  const { process } = problem;
  const { model, discounting, days } = process;
  const { oneDay } = discounting;
  const loadings = days.map((day) => model.loadings(day));
  const persistence = model.factors.map(({ k }) => Math.exp(-k * holdingDays(problem) * oneDay));
  const moves = model.factors.map((law, index) => {
    const largestWeight = loadings.reduce((most, weights) => Math.max(most, Math.abs(weights[index])), 0);
    return dailyMove(law, largestWeight, persistence[index], oneDay);
  });
  // The factors stand still up to the last certain day.
  const standing = moves.map(({ loading, meanFall }) => ({ loading, mean: 0, meanFall: meanFall && 0 }));
  const knots = trainingPaths >= PATHS_FOR_FINE_KNOTS ? FINE_KNOTS : COARSE_KNOTS;
  const termCount = termSlots(Array<number>(stateRows(process)).fill(0)).length / 2;
  const controlCount = controlsOf(moves, persistence).length;
  const rows = knots.length + termCount + controlCount;
  const alone = stateRows(process) === 1;
  const concave = hasConcaveValue(problem.schedule);

  const signals = process.index ? days.map((day) => indexSignal(process, day)) : signalsOf(problem, loadings, oneDay);
  const addresses = signals.map(({ signal, level, index: indexed }, date) => {
    const years = discounting.yearsTo(days[date]);
    const states = [
      ...model.factors.map((law) => ({ mean: law.cumulant(1, years), spread: Math.sqrt(law.cumulant(2, years)) })),
      ...(indexed?.rows ?? []),
    ];
    const factors = states.map(({ mean, spread }, index) => ({
      mean,
      inverseSpread: inverseOf(spread),
      signalLoading: signal[index],
      levelLoading: level[index],
      decay: Math.exp(-(model.factors.at(index)?.k ?? 0) * oneDay),
      moveLoading: moves.at(index)?.loading ?? 0,
    }));
    const signalSpread = indexed?.signalSpread ?? Math.sqrt(jointMoments(model, signal, years).variance);
    const table = placePolicyTable(heap, placed, date, rows, concave);
    return heap.record('Basis', {
      factors: heap.records('FactorBasis', factors),
      stateRows: states.length,
      inverseSpread: inverseOf(signalSpread),
      // Just under 1, so that the scale of the noise never falls to 0 with the price.
      persistence: alone ? Math.min(persistence[0], 0.99) : 0,
      knots: heap.place(
        'f32',
        knots.map((knot) => Math.expm1(knot * clamp(signalSpread, 1e-5, 2))),
      ),
      knotCount: knots.length,
      terms: heap.place('i32', termSlots(states.map(({ spread }, index) => Math.abs(spread * signal[index])))),
      termCount,
      controls: heap.records('Control', controlsOf(days[date] < discounting.certainThrough ? standing : moves, signal)),
      controlCount,
      targets: table.marginals && alone ? heap.reserve(8 * BLOCK) : 0,
      ...table,
    });
  });
  return { addresses, array: heap.place('i32', addresses), rows, controlCount };
}
