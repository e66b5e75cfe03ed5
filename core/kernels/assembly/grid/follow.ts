// Solves a small grid and follows it forward, for the back-test.
import { bestFrom, chosenStock } from '../day/best-move';
import { cashSlope, terminalSlope } from '../day/cash';
import { StorageDay } from '../day/records';
import { at, get, put } from '../memory';
import { opensPeriod } from '../period/members';
import { gridPanel } from './backward-step';
import { fillTerminalValues } from './best-values';
import { GridJob, PANEL } from './records';

/** A whole backward step on this thread: on so few nodes, sharing it out costs more than it saves. */
export function stepGrid(job: GridJob): void {
  if (job.day.terminal) fillTerminalValues(job.day, job.spots, job.nodes, job.continuation);
  for (let panel = 0; panel * PANEL < job.day.opening.count; panel++) gridPanel(job, panel);
}

/** The best closing stock, given the closing values as f64[level]. */
export function bestClosing(day: StorageDay, stock: f64, opened: f64, spot: f64, values: usize): f64 {
  bestFrom(day, stock, opened, spot, values, 8);
  return chosenStock;
}

/**
 * Makes the day's best move on each path, in `stocks`: f64[path], then f64[path] for the stocks at which their period
 * opened. The paths stand at `pathNodes`, i32[path], among `spots`, f64[nodes], and `values`, f64[level][nodes]. Returns the day's delta: the cash that scales with the spot
 * price, over the paths' own mean price, so that a forced flow's is exact.
 */
export function followNodes(
  day: StorageDay,
  paths: i32,
  stocks: usize,
  pathNodes: usize,
  nodes: i32,
  spots: usize,
  values: usize,
): f64 {
  let exposure: f64 = 0;
  let prices: f64 = 0;
  for (let path = 0; path < paths; path++) {
    const node = get<i32>(pathNodes, path);
    const stock = get<f64>(stocks, path);
    const spot = get<f64>(spots, node);
    if (opensPeriod(day)) put<f64>(stocks, paths + path, stock);
    bestFrom(day, stock, get<f64>(stocks, paths + path), spot, at<f64>(values, node), <usize>nodes * 8);
    put<f64>(stocks, path, chosenStock);
    exposure += spot * (cashSlope(day, chosenStock - stock) + (day.terminal ? terminalSlope(day, chosenStock) : 0));
    prices += spot;
  }
  return exposure / prices;
}
