import type { Address } from './heap';

/** What assembly/intrinsic and assembly/ladder export. */
export interface ScheduleKernels {
  findTriggers(day: Address, stock: number, values: Address, results: Address): void;
  intrinsicValues(days: Address, date: number, values: Address, widest: number): void;
  intrinsicPlan(days: Address, dateCount: number, values: Address, widest: number, plan: Address): number;
}
