// Plans on a known curve: the intrinsic value, and its re-optimisation along simulated forward curves.
import { bestValues, fillTerminalValues } from './best-values';
import {
  bestMove,
  cashFixed,
  cashSlope,
  chosenStock,
  considerStock,
  highest,
  levelOf,
  lowest,
  terminalCash,
} from './decision';
import { addTo, at, get, pointed, put, ROW, thread } from './memory';
import { BLOCK, MoveTable, ReoptimiseJob, StorageDay, TILE } from './records';

/** bestMove from any stock. */
export function bestFrom(day: StorageDay, stock: f64, spot: f64, values: usize, stride: usize): f64 {
  considerStock(day, stock);
  return bestMove(day, stock, spot, values, stride, levelOf(day, lowest), levelOf(day, highest));
}

/** A day's cash, with the terminal amount on the last. */
function dayCash(day: StorageDay, stock: f64, closing: f64, spot: f64): f64 {
  considerStock(day, stock);
  const cash = cashSlope(day, closing - stock) * spot + cashFixed(day, stock, closing - stock);
  return day.terminal ? cash + terminalCash(day, closing, spot) : cash;
}

/** One backward step of `values`, f64[date][widest]: the best cash after each day's close, at forward prices. */
export function intrinsicValues(days: usize, date: i32, values: usize, widest: i32): void {
  const day = pointed<StorageDay>(days, date);
  const closing = at<f64>(values, date * widest);
  for (let level = 0; day.terminal && level < day.closing.count; level++) {
    put<f64>(closing, level, terminalCash(day, get<f64>(day.closing.stocks, level), day.forward));
  }
  for (let level = 0; date > 0 && level < day.opening.count; level++) {
    put<f64>(closing, level - widest, bestFrom(day, get<f64>(day.opening.stocks, level), day.forward, closing, 8));
  }
}

/** Follows those values from the opening stock. Writes each day's close to `plan` and returns the cash. */
export function intrinsicPlan(days: usize, dateCount: i32, values: usize, widest: i32, plan: usize): f64 {
  let stock = get<f64>(pointed<StorageDay>(days, 0).opening.stocks, 0);
  let cash: f64 = 0;
  for (let date = 0; date < dateCount; date++) {
    const day = pointed<StorageDay>(days, date);
    bestFrom(day, stock, day.forward, at<f64>(values, date * widest), 8);
    cash += dayCash(day, stock, chosenStock, day.forward);
    put<f64>(plan, date, (stock = chosenStock));
  }
  return cash;
}

function fillCurves(job: ReoptimiseJob, tile: i32, prices: usize): void {
  const first = tile * TILE;
  const states = at<f64>(job.states + <usize>((first / BLOCK) * job.factors) * 2 * ROW, first % BLOCK);
  for (let date = job.date; date < job.dateCount; date++) {
    const terms = at<f64>(job.curve, date * (1 + job.factors));
    for (let lane = 0; lane < TILE; lane++) {
      let logPrice = get<f64>(terms, 0);
      for (let factor = 0; factor < job.factors; factor++) {
        logPrice += get<f64>(terms, 1 + factor) * get<f64>(states, factor * BLOCK + lane);
      }
      put<f64>(prices, date * TILE + lane, Math.exp(logPrice));
    }
  }
}

/** Adopts a path's best plan on its new curve if that beats the old plan there, and books the gain. */
function replan(job: ReoptimiseJob, path: i32, prices: usize, values: usize, trial: usize): void {
  const plan = at<f64>(job.plans, path * job.dateCount);
  const firstDay = pointed<StorageDay>(job.days, 0);
  let stock = job.date > 0 ? get<f64>(plan, job.date - 1) : get<f64>(firstDay.opening.stocks, 0);
  let oldStock = stock;
  let gain: f64 = 0;
  for (let date = job.date; date < job.dateCount; date++) {
    const day = pointed<StorageDay>(job.days, date);
    const price = get<f64>(prices, date * TILE);
    bestFrom(day, stock, price, at<f64>(values, date * job.widest * TILE), <usize>TILE * 8);
    gain += dayCash(day, stock, chosenStock, price) - dayCash(day, oldStock, get<f64>(plan, date), price);
    oldStock = get<f64>(plan, date);
    put<f64>(trial, date, (stock = chosenStock));
  }
  if (gain <= 1e-12) return;
  addTo<f64>(job.gains, path, gain);
  for (let date = job.date; date < job.dateCount; date++) put<f64>(plan, date, get<f64>(trial, date));
}

export function reoptimiseTile(job: ReoptimiseJob, tile: i32): void {
  const prices = job.work + thread * <usize>job.workBytes;
  const trial = at<f64>(prices, job.dateCount * TILE);
  const values = at<f64>(trial, (job.dateCount + 1) & ~1);
  const dayValues = job.widest * TILE;
  fillCurves(job, tile, prices);
  for (let date = job.dateCount - 1; date >= job.date; date--) {
    const day = pointed<StorageDay>(job.days, date);
    const closing = at<f64>(values, date * dayValues);
    const spots = at<f64>(prices, date * TILE);
    if (day.terminal) fillTerminalValues(day, spots, TILE, closing);
    if (date === job.date) break;
    bestValues(
      pointed<MoveTable>(job.moves, date),
      0,
      day.opening.count,
      spots,
      TILE,
      closing,
      at<f64>(closing, -dayValues),
    );
  }
  for (let lane = 0; lane < TILE; lane++) {
    replan(job, tile * TILE + lane, at<f64>(prices, lane), at<f64>(values, lane), trial);
  }
}
