import { averageBlock } from './asian/average';
import { AverageJob } from './asian/records';
import { forwardBlock } from './fresh-pass/play';
import { ForwardJob } from './fresh-pass/records';
import { gridPanel } from './grid/backward-step';
import { GridJob } from './grid/records';
import { backwardChunk } from './lsmc/backward-step';
import { BackwardJob } from './lsmc/records';
import { SimulateJob } from './paths/records';
import { simulateBlock } from './paths/simulate';
import { TASK_AVERAGE, TASK_BACKWARD, TASK_FORWARD, TASK_GRID, TASK_SIMULATE } from './records';
import { RetradeJob } from './rolling/records';
import { retradeTile } from './rolling/retrade';

export function runTask(task: i32, job: usize, index: i32): void {
  if (task === TASK_SIMULATE) simulateBlock(changetype<SimulateJob>(job), index);
  else if (task === TASK_AVERAGE) averageBlock(changetype<AverageJob>(job), index);
  else if (task === TASK_BACKWARD) backwardChunk(changetype<BackwardJob>(job), index);
  else if (task === TASK_FORWARD) forwardBlock(changetype<ForwardJob>(job), index);
  else if (task === TASK_GRID) gridPanel(changetype<GridJob>(job), index);
  else retradeTile(changetype<RetradeJob>(job), index);
}
