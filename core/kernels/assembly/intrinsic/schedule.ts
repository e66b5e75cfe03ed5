// The best schedule on today's forward curve.
import { bestFrom, chosenStock } from '../day/best-move';
import { cashSlope, dayCash, terminalCash, terminalSlope } from '../day/cash';
import { highest, lowest } from '../day/reach';
import { StorageDay } from '../day/records';
import { at, get, pointed, put } from '../memory';
import { memberStart, opensPeriod, periodOf, periodPenalty } from '../period/members';

/** One backward step of `values`, f64[date][widest]: the best cash after each day's close, at forward prices. */
export function intrinsicValues(days: usize, date: i32, values: usize, widest: i32): void {
  const day = pointed<StorageDay>(days, date);
  const closing = at<f64>(values, date * widest);
  for (let level = 0; day.terminal && level < day.closing.count; level++) {
    put<f64>(closing, level, terminalCash(day, get<f64>(day.closing.stocks, level), day.forward));
  }
  for (let level = 0, member = 0; date > 0 && level < day.opening.count; level++) {
    if (day.period && level === memberStart(day.opening, member + 1)) member++;
    const opened = day.period ? get<f64>(periodOf(day).openings.stocks, member) : 0;
    const stock = get<f64>(day.opening.stocks, level);
    put<f64>(closing, level - widest, bestFrom(day, stock, opened, day.forward, closing, 8));
  }
}

/** Follows those values from the opening stock. Writes each day's close to `plan` and returns the cash. */
export function intrinsicPlan(days: usize, dateCount: i32, values: usize, widest: i32, plan: usize): f64 {
  let stock = get<f64>(pointed<StorageDay>(days, 0).opening.stocks, 0);
  let opened = stock;
  let cash: f64 = 0;
  for (let date = 0; date < dateCount; date++) {
    const day = pointed<StorageDay>(days, date);
    if (opensPeriod(day)) opened = stock;
    bestFrom(day, stock, opened, day.forward, at<f64>(values, date * widest), 8);
    cash += dayCash(day, stock, chosenStock, day.forward);
    if (day.period) cash -= periodPenalty(day, opened, chosenStock);
    put<f64>(plan, date, (stock = chosenStock));
  }
  return cash;
}

/**
 * Writes four f64: a move's cash as slope × spot + fixed, with the terminal amount on the last day, then the lowest
 * and highest closing stocks that the opening stock can reach.
 */
export function priceMove(day: StorageDay, stock: f64, closing: f64, results: usize): void {
  put<f64>(results, 0, cashSlope(day, closing - stock) + (day.terminal ? terminalSlope(day, closing) : 0));
  put<f64>(results, 1, dayCash(day, stock, closing, 0));
  put<f64>(results, 2, lowest);
  put<f64>(results, 3, highest);
}
