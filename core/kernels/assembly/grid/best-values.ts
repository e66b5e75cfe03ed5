// Backward induction on known prices, in double precision. Values are f64[level][lanes], a lane for each price.
import { terminalCash } from '../day/cash';
import { Move, MoveTable, StorageDay } from '../day/records';
import { at, get, inlined, put } from '../memory';
import { madd64 } from '../vector-math';

export function fillTerminalValues(day: StorageDay, spots: usize, lanes: i32, values: usize): void {
  for (let level = 0; level < day.closing.count; level++) {
    for (let lane = 0; lane < lanes; lane++) {
      put<f64>(
        values,
        level * lanes + lane,
        terminalCash(day, get<f64>(day.closing.stocks, level), get<f64>(spots, lane)),
      );
    }
  }
}

/** @inline */
function blended(address: usize, rowBytes: usize, share: v128): v128 {
  const below = v128.load(address);
  return madd64(f64x2.sub(v128.load(address + rowBytes), below), share, below);
}

/** Writes the best cash plus closing value for the opening levels from `first` up to `end`. Lanes come in eights. */
export function bestValues(
  table: MoveTable,
  first: i32,
  end: i32,
  spots: usize,
  lanes: i32,
  closing: usize,
  results: usize,
): void {
  const rowBytes = <usize>lanes * 8;
  for (let offset: usize = 0; offset < rowBytes; offset += 64) {
    const spot0 = v128.load(spots + offset);
    const spot1 = v128.load(spots + offset, 16);
    const spot2 = v128.load(spots + offset, 32);
    const spot3 = v128.load(spots + offset, 48);
    for (let opening = first; opening < end; opening++) {
      let best0 = f64x2.splat(-Infinity);
      let best1 = best0;
      let best2 = best0;
      let best3 = best0;
      const stop = get<i32>(table.starts, opening + 1);
      for (let index = get<i32>(table.starts, opening); index < stop; index++) {
        const move = inlined<Move>(table.moves, index);
        const row = closing + <usize>move.level * rowBytes + offset;
        const slope = f64x2.splat(move.slope);
        const fixed = f64x2.splat(move.fixed);
        if (move.share === 0) {
          best0 = f64x2.pmax(best0, f64x2.add(madd64(spot0, slope, fixed), v128.load(row)));
          best1 = f64x2.pmax(best1, f64x2.add(madd64(spot1, slope, fixed), v128.load(row, 16)));
          best2 = f64x2.pmax(best2, f64x2.add(madd64(spot2, slope, fixed), v128.load(row, 32)));
          best3 = f64x2.pmax(best3, f64x2.add(madd64(spot3, slope, fixed), v128.load(row, 48)));
        } else {
          const share = f64x2.splat(move.share);
          best0 = f64x2.pmax(best0, f64x2.add(madd64(spot0, slope, fixed), blended(row, rowBytes, share)));
          best1 = f64x2.pmax(best1, f64x2.add(madd64(spot1, slope, fixed), blended(row + 16, rowBytes, share)));
          best2 = f64x2.pmax(best2, f64x2.add(madd64(spot2, slope, fixed), blended(row + 32, rowBytes, share)));
          best3 = f64x2.pmax(best3, f64x2.add(madd64(spot3, slope, fixed), blended(row + 48, rowBytes, share)));
        }
      }
      const result = at<f64>(results, (opening - first) * lanes) + offset;
      v128.store(result, best0);
      v128.store(result, best1, 16);
      v128.store(result, best2, 32);
      v128.store(result, best3, 48);
    }
  }
}
