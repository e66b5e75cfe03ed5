// What each path could gain over the plan that it holds, from each stock level, on its new curve. Single precision is
// enough to find a plan: its gain is worked out again in double precision before it is traded.
import { terminalCash } from '../day/cash';
import { Move, MoveTable, StorageDay } from '../day/records';
import { at, get, inlined, pointed, put, scratch, SLOTS, SPOTS } from '../memory';
import { madd } from '../vector-math';
import { TILE_ROW } from './curves';
import { RetradeJob, TILE } from './records';

/** Neighbouring levels list mostly the same moves in the same order, so what so many of them trade is remembered. */
const REMEMBERED: i32 = 64;

/** `entry` indexes the tile's row for the last date. */
export function fillTerminalGains(job: RetradeJob, entry: i32, gains: usize): void {
  const day = pointed<StorageDay>(job.days, job.dateCount - 1);
  for (let lane = 0; lane < TILE; lane++) {
    const price = <f64>get<f32>(job.prices, entry + lane);
    const held = terminalCash(day, get<f64>(job.closings, entry + lane), price);
    for (let level = 0; level < day.closing.count; level++) {
      const cash = terminalCash(day, get<f64>(day.closing.stocks, level), price);
      put<f32>(gains, level * TILE + lane, <f32>(cash - held));
    }
  }
}

/** What going from the held slope to a new one brings: selling more gets the bid, and buying more pays the ask. @inline */
function traded(slope: v128, held: v128, prices: v128, halfSpread: v128): v128 {
  const sold = f32x4.sub(slope, held);
  return f32x4.sub(f32x4.mul(sold, prices), f32x4.mul(f32x4.abs(sold), halfSpread));
}

/** @inline */
function blended(address: usize, share: v128): v128 {
  const below = v128.load(address);
  return madd(f32x4.sub(v128.load(address + TILE_ROW), below), share, below);
}

/** From the gains at the date's closing levels to those at its opening levels. `entry` indexes the tile's row. */
export function stepBack(job: RetradeJob, date: i32, entry: i32, closing: usize, opening: usize): void {
  const table = pointed<MoveTable>(job.moves, date);
  const levels = pointed<StorageDay>(job.days, date).opening.count;
  const halfSpread = f32x4.splat(<f32>job.halfSpread);
  const prices = at<f32>(job.prices, entry);
  const slopes = at<f32>(job.slopes, entry);
  const fixeds = at<f32>(job.fixeds, entry);
  const moves = table.moves;
  const tradeSlopes = scratch + SPOTS;
  const trades = scratch + SLOTS;
  for (let place = 0; place < REMEMBERED; place += 4) v128.store(at<f32>(tradeSlopes, place), f32x4.splat(NaN));
  for (let level = 0; level < levels; level++) {
    let best0 = f32x4.splat(-Infinity);
    let best1 = best0;
    let best2 = best0;
    let best3 = best0;
    const start = get<i32>(table.starts, level);
    const stop = get<i32>(table.starts, level + 1);
    for (let index = start; index < stop; index++) {
      const move = inlined<Move>(moves, index);
      const row = closing + <usize>move.level * TILE_ROW;
      let gain0 = v128.load(row);
      let gain1 = v128.load(row, 16);
      let gain2 = v128.load(row, 32);
      let gain3 = v128.load(row, 48);
      if (move.share > 0) {
        const share = f32x4.splat(<f32>move.share);
        gain0 = blended(row, share);
        gain1 = blended(row + 16, share);
        gain2 = blended(row + 32, share);
        gain3 = blended(row + 48, share);
      }
      const slope = <f32>move.slope;
      const place = (index - start) & (REMEMBERED - 1);
      const trade = trades + <usize>place * TILE_ROW;
      if (get<f32>(tradeSlopes, place) !== slope) {
        put<f32>(tradeSlopes, place, slope);
        for (let offset: usize = 0; offset < TILE_ROW; offset += 16) {
          const amount = traded(f32x4.splat(slope), v128.load(slopes + offset), v128.load(prices + offset), halfSpread);
          v128.store(trade + offset, amount);
        }
      }
      const fixed = f32x4.splat(<f32>move.fixed);
      gain0 = f32x4.add(gain0, v128.load(trade));
      gain1 = f32x4.add(gain1, v128.load(trade, 16));
      gain2 = f32x4.add(gain2, v128.load(trade, 32));
      gain3 = f32x4.add(gain3, v128.load(trade, 48));
      best0 = f32x4.pmax(best0, f32x4.add(gain0, fixed));
      best1 = f32x4.pmax(best1, f32x4.add(gain1, fixed));
      best2 = f32x4.pmax(best2, f32x4.add(gain2, fixed));
      best3 = f32x4.pmax(best3, f32x4.add(gain3, fixed));
    }
    const result = opening + <usize>level * TILE_ROW;
    v128.store(result, f32x4.sub(best0, v128.load(fixeds)));
    v128.store(result, f32x4.sub(best1, v128.load(fixeds, 16)), 16);
    v128.store(result, f32x4.sub(best2, v128.load(fixeds, 32)), 32);
    v128.store(result, f32x4.sub(best3, v128.load(fixeds, 48)), 48);
  }
}
