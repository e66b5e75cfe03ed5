import { at, clear, get, put, ROW, scratch, SPOTS, STATE, thread, TODAY } from '../memory';
import { addRow, advance } from '../paths/factor-step';
import { fillSpots } from '../paths/simulate';
import { BLOCK } from '../records';
import { loadWidened, madd64, total } from '../vector-math';
import { AverageJob, GreeksJob } from './records';

/** Only now that the averages are known can each date's spot prices be summed over the paths that pay. */
function sumExposures(job: AverageJob, greeks: GreeksJob, block: i32, spots: usize): void {
  const shares = scratch + STATE;
  for (let lane = 0; lane < BLOCK; lane++) {
    const path = block * BLOCK + lane;
    const pays = greeks.sign * (get<f64>(job.averages, path) - greeks.strike) > 0;
    put<f64>(shares, lane, path < greeks.pathCount ? (pays ? 1.0 : 0.0) - greeks.control : 0);
  }
  for (let date = 0; date < job.paths.dateCount; date++) {
    let sum = f64x2.splat(0);
    for (let offset: usize = 0; offset < ROW; offset += 8) {
      sum = madd64(loadWidened(spots + <usize>date * ROW + offset), v128.load(shares + 2 * offset), sum);
    }
    put<f64>(greeks.exposures, block * job.paths.dateCount + date, total(sum));
  }
}

export function averageBlock(job: AverageJob, block: i32): void {
  const greeks = changetype<GreeksJob>(job.greeks);
  const kept = job.greeks ? greeks.work + thread * <usize>job.paths.dateCount * ROW : 0;
  const averages = at<f64>(job.averages, block * BLOCK);
  const bumpedAverages = kept ? at<f64>(greeks.bumpedAverages, block * BLOCK) : 0;
  clear(averages, 2 * ROW);
  if (kept) clear(bumpedAverages, 2 * ROW);
  clear(scratch + STATE, <usize>job.paths.factors * 2 * ROW);
  for (let date = 0; date < job.paths.dateCount; date++) {
    const spots = kept ? kept + <usize>date * ROW : scratch + SPOTS;
    advance(job.paths, block, date, scratch + STATE, scratch + TODAY);
    fillSpots(spots, job.paths, date, scratch + TODAY);
    addRow(averages, spots, get<f64>(job.weights, date));
    if (!kept) continue;
    fillSpots(scratch + SPOTS, greeks.bumped, date, scratch + TODAY);
    addRow(bumpedAverages, scratch + SPOTS, get<f64>(job.weights, date));
  }
  if (kept) sumExposures(job, greeks, block, kept);
}
