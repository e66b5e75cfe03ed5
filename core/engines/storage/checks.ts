// What a storage's value is held against before it is reported.
import { figure } from '../../case/problem';
import type { ValueEstimate } from '../results';
import type { StorageProblem } from './problem/problem';

/** Two values agree within this share of the extrinsic value, plus this many standard errors. */
const AGREEMENT = { share: 0.01, errors: 3 };
/** The curve's shape is worth a warning once it makes this share of what the contract earns. */
const MATERIAL_SHAPE = 0.05;
/** Both are shares of at least this share of the worth of a full store, so that nothing is judged against nothing. */
const LEAST_SIZE = 0.01;

type Figures = Pick<ValueEstimate, 'value' | 'standardError' | 'intrinsic'>;

function money(amount: number): string {
  return figure(Number(amount.toPrecision(6)));
}

/** The intrinsic value holds the gas in store, which no method can get wrong, so it is no part of the allowance. */
export function agree({ value, standardError, intrinsic }: Figures, other: number, problem: StorageProblem): boolean {
  const size = Math.max(other - intrinsic, LEAST_SIZE * problem.moneyScale);
  return Math.abs(value - other) <= AGREEMENT.share * size + AGREEMENT.errors * standardError;
}

export function gridWarnings(found: Figures, gridValue: number, problem: StorageProblem): string[] {
  if (agree(found, gridValue, problem)) return [];
  return [
    `The simulation (lsmc) gives ${money(found.value)}, but the grid gives ${money(gridValue)}. The gap is larger than ` +
      'noise explains, so the simulated value is probably too low. Use more paths or more levels, or use the grid.',
  ];
}

/** What the contract earns is its value less any gas that it starts with and may sell, which would hide a gap. */
function earnings({ value, intrinsic }: Figures, { schedule, band, priceScale, moneyScale }: StorageProblem): number {
  const gas = (schedule.openingStock - band.min[schedule.days.length]) * priceScale;
  return Math.max(Math.min(Math.abs(value), Math.abs(value - gas)), value - intrinsic, LEAST_SIZE * moneyScale);
}

/** For a method that earned clearly less than the intrinsic schedule. */
export function shortfallWarnings(found: Figures, problem: StorageProblem): string[] {
  const allowed = AGREEMENT.share * earnings(found, problem) + AGREEMENT.errors * found.standardError;
  if (found.intrinsic - found.value <= allowed) return [];
  const { method = 'lsmc', products } = problem.settings;
  const remedy =
    method === 'rolling-intrinsic' && products === 'months'
      ? 'Monthly products cannot trade the price differences within a month. Choose daily products to include them.'
      : 'Use more paths or more levels.';
  return [
    `The ${method} method earned only ${money(found.value)}, which is less than the intrinsic schedule. The intrinsic ` +
      `value is shown instead, so the extrinsic value may be too low. ${remedy}`,
  ];
}

export function shapeWarnings(found: Figures, tradable: number, problem: StorageProblem): string[] {
  const { intrinsic } = found;
  if (Math.abs(intrinsic - tradable) <= MATERIAL_SHAPE * earnings(found, problem)) return [];
  return [
    `The smooth curve's shape ${intrinsic > tradable ? 'adds' : 'takes'} ${money(Math.abs(intrinsic - tradable))} ` +
      `${intrinsic > tradable ? 'to' : 'from'} the value, and that part cannot be traded. The intrinsic value is ` +
      `${money(intrinsic)}, but the quoted products lock in ${money(tradable)}. To leave it out, choose the step curve.`,
  ];
}
