// Where a block's closing stocks lie among the day's levels.
import { levelAmong } from '../day/levels';
import { Levels, StorageDay } from '../day/records';
import {
  addTo,
  at,
  clear,
  CLOSING_LEVELS,
  CLOSING_SHARES,
  CLOSINGS,
  CONTINUATION,
  get,
  OPENED,
  put,
  ROW,
  scratch,
} from '../memory';
import { findMembers, locate, lowerLevel, lowerShare, upperLevel, upperShare, weight } from '../period/members';

/** Finds each closing stock among the levels. */
export function locateClosings(day: StorageDay, levels: Levels, livePaths: i32): void {
  const stocks = levels.stocks;
  const last = levels.count - 1;
  const origin = levels.origin;
  const density = levels.density;
  const tolerance = day.tolerance;
  const base = scratch;
  clear(base + CLOSING_LEVELS, ROW);
  for (let path = 0; path < livePaths; path++) {
    put<i32>(
      base + CLOSING_LEVELS,
      path,
      levelAmong(stocks, last, origin, density, get<f64>(base + CLOSINGS, path) + tolerance),
    );
  }
  for (let offset: usize = 0; offset < ROW; offset += 8) {
    const first = v128.load(at<f64>(stocks, load<i32>(base + offset, CLOSING_LEVELS)));
    const second = v128.load(at<f64>(stocks, load<i32>(base + offset, CLOSING_LEVELS + 4)));
    const below = v128.shuffle<f64>(first, second, 0, 2);
    // Above the last level lies infinity, which makes the share 0.
    const width = f64x2.sub(v128.shuffle<f64>(first, second, 1, 3), below);
    const shares = f32x4.demote_f64x2_zero(f64x2.div(f64x2.sub(v128.load(base + 2 * offset, CLOSINGS), below), width));
    store<i64>(base + offset, i64x2.extract_lane(shares, 0), CLOSING_SHARES);
  }
}

/** Counts are whole numbers, so the order in which threads add them does not matter. */
export function countVisits(levels: Levels, livePaths: i32, visits: usize): void {
  const base = scratch;
  const counts = base + CONTINUATION;
  clear(counts, <usize>levels.count * 4);
  for (let path = 0; path < livePaths; path++) {
    addTo<i32>(counts, get<i32>(base + CLOSING_LEVELS, path) + <i32>(get<f32>(base + CLOSING_SHARES, path) > 0.5), 1);
  }
  for (let level = 0; level < levels.count; level++) {
    const count = get<i32>(counts, level);
    if (count > 0) atomic.add<i32>(at<i32>(visits, level), count);
  }
}

/** locateClosings within a period: each path takes the member whose opening is nearer its own. */
export function locateAmongMembers(day: StorageDay, livePaths: i32): void {
  clear(scratch + CLOSING_LEVELS, 2 * ROW);
  for (let path = 0; path < livePaths; path++) {
    findMembers(day, get<f64>(scratch + OPENED, path));
    locate(day, get<f64>(scratch + CLOSINGS, path));
    put<i32>(scratch + CLOSING_LEVELS, path, weight > 0.5 ? upperLevel : lowerLevel);
    put<f32>(scratch + CLOSING_SHARES, path, <f32>(weight > 0.5 ? upperShare : lowerShare));
  }
}
