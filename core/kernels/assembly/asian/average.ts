import { at, clear, get, ROW, scratch, SPOTS, STATE, TODAY } from '../memory';
import { addRow, advance } from '../paths/factor-step';
import { fillSpots } from '../paths/simulate';
import { BLOCK } from '../records';
import { AverageJob } from './records';

export function averageBlock(job: AverageJob, block: i32): void {
  const averages = at<f64>(job.averages, block * BLOCK);
  clear(averages, 2 * ROW);
  clear(scratch + STATE, <usize>job.paths.factors * 2 * ROW);
  for (let date = 0; date < job.paths.dateCount; date++) {
    advance(job.paths, block, date, scratch + STATE, scratch + TODAY);
    fillSpots(scratch + SPOTS, job.paths, date, scratch + TODAY);
    addRow(averages, scratch + SPOTS, get<f64>(job.weights, date));
  }
}
