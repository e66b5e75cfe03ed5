// A day's moves from every opening level, listed once for the backward steps that try them on many prices.
import { CHOICES, get, inlined, put, scratch } from '../memory';
import { considerInPeriod, listChoices } from '../period/choices';
import { locate, lowerLevel, lowerShare, memberStart, periodOf, periodPenalty } from '../period/members';
import { cashFixed, cashSlope, considerStock } from './cash';
import { levelOf, shareOf } from './levels';
import { canHold, highest, lowest, nearerEdge } from './reach';
import { Move, MoveTable, StorageDay } from './records';

let listed: i32 = 0;

function record(table: MoveTable, day: StorageDay, stock: f64, level: i32, share: f64, closing: f64): void {
  if (listed < table.room) {
    const move = inlined<Move>(table.moves, listed);
    move.level = level;
    move.share = share;
    move.slope = cashSlope(day, closing - stock);
    move.fixed = cashFixed(day, stock, closing - stock);
  }
  listed++;
}

function listLevel(table: MoveTable, day: StorageDay, stock: f64, level: i32): void {
  record(table, day, stock, level, 0, get<f64>(day.closing.stocks, level));
}

/** Lists the move to a closing stock, unless that lies in a gap. */
function listStock(table: MoveTable, day: StorageDay, stock: f64, closing: f64): void {
  const level = levelOf(day, closing);
  const share = shareOf(day, level, closing);
  if (share === 0) listLevel(table, day, stock, level);
  else if (share > 0) record(table, day, stock, level, share, closing);
}

/** Each member's levels move among that member's alone, until the last day takes them to plain levels. */
function listPeriodMoves(day: StorageDay, table: MoveTable): void {
  const openings = periodOf(day).openings;
  for (let member = 0, opening = 0; member < openings.count; member++) {
    const opened = get<f64>(openings.stocks, member);
    for (const end = memberStart(day.opening, member + 1); opening < end; opening++) {
      put<i32>(table.starts, opening, listed);
      const stock = get<f64>(day.opening.stocks, opening);
      considerInPeriod(day, stock, opened);
      for (let index = 0, count = listChoices(day, stock, opened); index < count; index++) {
        const closing = get<f64>(scratch + CHOICES, index);
        locate(day, closing);
        record(table, day, stock, lowerLevel, lowerShare, closing);
        if (listed <= table.room) inlined<Move>(table.moves, listed - 1).fixed -= periodPenalty(day, opened, closing);
      }
    }
  }
}

/**
 * Lists holding, both full rates, the landmarks, and every `spacing`th level between them on a side that spans more than that many.
 * Returns the number of moves; those beyond the table's room are only counted.
 */
export function listMoves(day: StorageDay, table: MoveTable, spacing: i32): i32 {
  listed = 0;
  if (day.period) listPeriodMoves(day, table);
  for (let opening = 0; !day.period && opening < day.opening.count; opening++) {
    const start = listed;
    put<i32>(table.starts, opening, start);
    const stock = get<f64>(day.opening.stocks, opening);
    considerStock(day, stock);
    if (canHold(day, stock)) listStock(table, day, stock, min(max(stock, lowest), highest));
    if (abs(lowest - stock) > day.tolerance) listStock(table, day, stock, lowest);
    if (abs(highest - stock) > day.tolerance && highest - lowest > day.tolerance) listStock(table, day, stock, highest);

    const first = levelOf(day, lowest);
    const last = levelOf(day, highest);
    const here = levelOf(day, min(max(stock, lowest), highest));
    for (let level = first + 1; level <= last; level++) {
      const closing = get<f64>(day.closing.stocks, level);
      if (abs(closing - stock) <= day.tolerance || highest - closing <= day.tolerance) continue;
      const span = closing > stock ? last - here : here - first;
      const chosen = get<u8>(day.closing.landmarks, level) || (level % spacing === 0 && span >= spacing);
      if (chosen) listLevel(table, day, stock, level);
    }
    if (listed === start) listLevel(table, day, stock, nearerEdge(day, first));
  }
  put<i32>(table.starts, day.opening.count, listed);
  return listed;
}
