// Optimises each path's schedule again on its simulated forward curve.
import { bestFrom, chosenStock } from '../day/best-move';
import { bestValues, fillTerminalValues } from '../day/best-values';
import { dayCash } from '../day/cash';
import { MoveTable, StorageDay } from '../day/records';
import { addTo, at, get, pointed, put, ROW, thread } from '../memory';
import { BLOCK } from '../records';
import { ReoptimiseJob, TILE } from '../rolling-records';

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
