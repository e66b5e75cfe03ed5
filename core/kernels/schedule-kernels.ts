import type { Address } from './heap';

/** What assembly/intrinsic exports. */
export interface ScheduleKernels {
  priceMove(day: Address, stock: number, closing: number, results: Address): void;
  intrinsicValues(days: Address, date: number, values: Address, widest: number): void;
  intrinsicPlan(days: Address, dateCount: number, values: Address, widest: number, plan: Address): number;
}
