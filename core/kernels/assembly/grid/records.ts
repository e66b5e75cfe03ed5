import { MoveTable, StorageDay } from '../day/records';

/** Stock levels that the grid engine's matrix product takes together; also the price nodes in a panel of its matrix. */
export const PANEL: i32 = 4;

/** Task: one panel of opening levels. Values are f64[level][nodes]. */
@unmanaged
export class GridJob {
  day!: StorageDay;
  moves!: MoveTable;
  nodes: i32;
  /** f64[nodes]. */
  spots: usize;
  /** Read at the closing levels; the next is written at the opening levels, one step earlier. */
  continuation: usize;
  earlier: usize;
  /** f64[panel][from node][PANEL]: the chances of going from each of a panel's nodes to each node. */
  transition: usize;
  /** i32[panel][2]: the first node that a panel reaches, and one past the last. */
  reach: usize;
  panels: i32;
  /** For each thread: f64[PANEL][nodes]. */
  work: usize;
}
