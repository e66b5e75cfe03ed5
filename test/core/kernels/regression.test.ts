// The backward and forward kernels against a plain statement of the same sums, on the same paths.
import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { placeBases } from '../../../core/engines/storage/methods/lsmc/basis';
import { trainPolicy } from '../../../core/engines/storage/methods/lsmc/train';
import { placePaths, simulate } from '../../../core/engines/paths';
import { resolveSetting } from '../../../core/engines/setting';
import { ForwardPass } from '../../../core/engines/storage/problem/forward-pass';
import { placeStorage } from '../../../core/engines/storage/problem/placed';
import { resolveStorageProblem } from '../../../core/engines/storage/problem/problem';
import { BLOCK, LAYOUTS, SIGNAL_SLOT, UNIT_SLOT } from '../../../core/kernels/build/kernels';
import { drift } from '../../../core/models/joint-law';
import { context } from '../../support/engine';
import { expectWithin } from '../../support/statistics';
import { dayAfterStart, smallStorage } from '../../support/storage-cases';
import { audit } from '../../support/storage-oracle';

const { heap } = context.machine;
const PATHS = 8 * BLOCK;
const DAYS = 8;
const limit = (x, bound) => Math.max(-bound, Math.min(bound, x));

function read(name, address) {
  const fields = Object.entries(LAYOUTS[name].fields);
  return Object.fromEntries(fields.map(([key, [offset, type]]) => [key, heap[type](address + offset, 1)[0]]));
}

/** `[path][date][factor]`. */
function states(paths, count) {
  const snapshots = heap.reserve(4 * PATHS * DAYS * count);
  simulate(context, '', PATHS / BLOCK, { paths, firstDate: 0, dateCount: DAYS, start: 0, end: 0, snapshots });
  const all = heap.f32(snapshots, PATHS * DAYS * count);
  const state = (path, date, factor) =>
    all[((Math.floor(path / BLOCK) * DAYS + date) * count + factor) * BLOCK + (path % BLOCK)];
  const list = (length, item) => Array.from({ length }, (_, index) => item(index));
  return list(PATHS, (path) => list(DAYS, (date) => list(count, (factor) => state(path, date, factor))));
}

/** A day's regressors and fit, as records.ts describes them. */
function plainBasis(address, count) {
  const basis = read('Basis', address);
  const factors = Array.from({ length: count }, (_, i) =>
    read('FactorBasis', basis.factors + i * LAYOUTS.FactorBasis.size),
  );
  const controlRecords = Array.from({ length: basis.controlCount }, (_, i) =>
    read('Control', basis.controls + i * LAYOUTS.Control.size),
  );
  const knots = [...heap.f32(basis.knots, basis.knotCount)];
  const slots = heap.i32(basis.terms, 2 * basis.termCount);
  const fittedRows = basis.knotCount + basis.termCount;
  const coefficients = heap.f32(basis.coefficients, (fittedRows + basis.controlCount) * basis.stride);
  const regressors = (today, tomorrow) => {
    const centred = today.map((x, i) => x - factors[i].mean);
    const level = Math.exp(centred.reduce((sum, x, i) => sum + x * factors[i].levelLoading, 0));
    const inSignal = (values) => values.reduce((sum, x, i) => sum + x * factors[i].signalLoading, 0);
    const u = Math.expm1(inSignal(centred));
    const noise = level * (1 + basis.persistence * u);
    const cell = knots.slice(1, -1).filter((knot) => knot <= u).length;
    const share = (u - knots[cell]) / (knots[cell + 1] - knots[cell]);
    const hats = knots.map((_, knot) => level * (knot === cell ? 1 - share : knot === cell + 1 ? share : 0));
    const slot = (i) => {
      if (i === UNIT_SLOT) return 1;
      return limit(
        i === SIGNAL_SLOT ? inSignal(centred) * basis.inverseSpread : centred[i] * factors[i].inverseSpread,
        4,
      );
    };
    const terms = Array.from({ length: basis.termCount }, (_, term) =>
      slots[2 * term] === UNIT_SLOT ? level - 1 : level * slot(slots[2 * term]) * slot(slots[2 * term + 1]),
    );
    const moves = factors.map((f, i) => Math.expm1(f.moveLoading * (tomorrow[i] - f.decay * today[i])) / f.moveLoading);
    const controls = controlRecords.map(({ lean, move, lowest, highest, mean }) => {
      const size = Math.min(Math.max(move === SIGNAL_SLOT ? inSignal(moves) : moves[move], lowest), highest);
      return noise * limit(slot(lean), 1.5) * (size - mean);
    });
    const row = [...hats, ...terms, ...controls];
    const sum = (level, from, to) =>
      row.slice(from, to).reduce((s, x, i) => s + x * coefficients[(from + i) * basis.stride + level], 0);
    return {
      row,
      noise,
      fit: (level) => sum(level, 0, fittedRows),
      control: (level) => sum(level, fittedRows, row.length),
    };
  };
  return { regressors, fittedRows };
}

const MODEL = {
  factors: [
    { type: 'gaussian', k: 25, sigma: 1.2 },
    { type: 'gaussian', k: 2, sigma: 0.4 },
  ],
};

// Rates of one level make both kinds of step choose among the same three moves.
test.each([
  { step: 'following targets', idleCost: 0 },
  { step: 'comparing shifts', idleCost: 0.05 },
])('the kernels match plain sums when $step', ({ idleCost }) => {
  const terms = {
    lastDay: dayAfterStart(DAYS - 1),
    capacity: 3,
    injectionRate: 1,
    withdrawalRate: 1,
    injectionCost: 0.05,
    holdingCost: 0.01,
    idleCost,
  };
  const valued = smallStorage(terms, { model: MODEL, valuationDate: dayAfterStart(-30) });
  heap.scoped(() => {
    const problem = resolveStorageProblem(valued, valued.contract, resolveSetting(valued));
    const { model, discounting, days } = problem.process;
    const placed = placeStorage(heap, problem, { step: 1, offsets: [0], exact: true });
    const paths = placePaths(heap, problem.process);
    const bases = placeBases(heap, problem, placed, PATHS);
    trainPolicy(context, problem, placed, bases, paths.training, PATHS);
    const plain = bases.addresses.map((address) => plainBasis(address, 2));
    const stocksOn = (index) => Array.from(placed.levels[index].stocks, (stock) => Math.round(3 * stock));
    const spotOf = (path, date) =>
      20 * Math.exp(drift(model, [1, 1], discounting.yearsTo(days[date])) + path[date][0] + path[date][1]);

    /** The best of the three moves by the kernels' own coefficients. Money is in the problem's scale. */
    const decide = (path, date, stock) => {
      const today =
        date < DAYS - 1 ? plain[date].regressors(path[date], path[date + 1]) : { fit: () => 0, control: () => 0 };
      const moves = stocksOn(date + 1).flatMap((closing, level) => {
        const change = closing - stock;
        const cash =
          (-change * spotOf(path, date) - 0.05 * Math.max(change, 0) - 0.01 * closing - (change ? 0 : idleCost)) / 60;
        return Math.abs(change) <= 1
          ? [{ closing, level, cash, worth: cash + today.fit(level), control: today.control(level) }]
          : [];
      });
      return moves.reduce((best, move) => (move.worth > best.worth ? move : best));
    };

    const training = states(paths.training, 2);
    let values = training.map(() => [0]);
    for (let date = DAYS - 1; date > 0; date--) {
      values = training.map((path, index) =>
        stocksOn(date).map((stock) => {
          const { cash, level, control } = decide(path, date, stock);
          return cash + values[index][level] - control;
        }),
      );
      // The controls' coefficients pool several days, so they are taken as given.
      const { regressors, fittedRows } = plain[date - 1];
      const rows = training.map((path) => regressors(path[date - 1], path[date]));
      const design = new Matrix(rows.map(({ row, noise }) => row.slice(0, fittedRows).map((x) => x / noise)));
      const targets = new Matrix(
        rows.map((row, index) => values[index].map((value, level) => (value - row.control(level)) / row.noise)),
      );
      const fitted = design.mmul(solve(design, targets));
      stocksOn(date).forEach((_, level) => {
        const squares = rows.reduce(
          (sum, row, index) => sum + (row.fit(level) / row.noise - fitted.get(index, level)) ** 2,
          0,
        );
        // The penalties weigh less than one path, and so move a fit by about one path's share of a value near 1.
        expect(Math.sqrt(squares / PATHS)).toBeLessThan(0.5 / PATHS);
      });
    }

    const pass = new ForwardPass(context, problem, placed, paths.fresh, bases.array, PATHS).extendTo(PATHS);
    const [cash, controlled] = [pass.cash(), pass.controlledCash()];
    let matching = 0;
    states(paths.fresh, 2).forEach((path, index) => {
      const moves = [];
      for (let date = 0; date < DAYS; date++) moves.push(decide(path, date, moves.at(-1)?.closing ?? 0));
      const earned = audit(
        valued,
        moves.map(({ closing }) => closing),
        days.map((_, date) => spotOf(path, date)),
      ).cash;
      if (Math.abs(earned / 60 - cash[index]) > 1e-6) return;
      matching++;
      expectWithin(
        cash[index] - controlled[index],
        moves.reduce((sum, { control }) => sum + control, 0),
        1e-6,
      );
    });
    // Single precision may settle a near tie the other way.
    expect(matching).toBeGreaterThan(0.995 * PATHS);
  });
});
