import { endOfMonth, toDay, toIso, type Day, type IsoDay } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import { DATED_COSTS, type StorageTerms, type StrikeIndex } from '../../case/schema';
import { resolvePeriods, type SchedulePeriod } from '../periods';
import { resolveSpan, resolveTerm } from '../term';
import { rateTables, type RateTable } from './ratchets';

/** A bound on a closing stock, with the rule that sets it. */
export interface StockLimit {
  stock: number;
  rule: 'minimum' | 'maximum' | 'capacity' | 'terminal target';
  field: string;
}

/** What a day charges. Costs are money for each unit, but the idle cost is for the day; fuel is a share of the gas. */
export interface DayCosts {
  injectionCost: number;
  withdrawalCost: number;
  injectionFuel: number;
  withdrawalFuel: number;
  holdingCost: number;
  idleCost: number;
}

export interface ScheduleDay {
  day: Day;
  rates: RateTable;
  /** The available shares of the rates. */
  injectionShare: number;
  withdrawalShare: number;
  costs: DayCosts;
  /** A volume that must be sold on the day, on a withdrawal's terms, and does not come out of the stock. */
  firmSale: number;
  /** The firm sales of the schedule's days up to this one. */
  firmTotal: number;
  min: StockLimit;
  max: StockLimit;
  /** When the day's gas is paid for. */
  settlementDay: Day;
}

export interface TerminalSide {
  spotFactor: number;
  penalty: number;
}

/** A storage contract ready to price: its open days, with every default filled in. */
export interface StorageSchedule {
  firstDay: Day;
  days: ScheduleDay[];
  capacity: number;
  openingStock: number;
  /** A forbidden side is a limit on the last day, so its terms here never apply. */
  terminal: {
    target: number;
    surplus: TerminalSide;
    shortfall: TerminalSide;
    /** A surplus up to this costs nothing. Only a ledger that has missed firm sales can end with it. */
    spare?: number;
  };
  periods: SchedulePeriod[];
  /** True for a swing with no total that binds: what it has taken matters only within a period. */
  stockIsFree?: boolean;
  /** A swing's strikes follow this index. The days' costs hold it only after `withStrikes`. */
  index?: StrikeIndex;
}

function checkWithinCapacity(stock: number, capacity: number, field: string): void {
  if (stock > capacity) {
    throw inputError(`${field} is ${figure(stock)}, which is more than the capacity of ${figure(capacity)}.`, field);
  }
}

function tighten(day: ScheduleDay, side: 'min' | 'max', limit: StockLimit): void {
  if (side === 'min' ? limit.stock > day.min.stock : limit.stock < day.max.stock) day[side] = limit;
  const { min, max } = day;
  if (min.stock <= max.stock) return;
  const clash = `The ${min.rule} of ${figure(min.stock)} on ${toIso(day.day)} is above the ${max.rule} of ${figure(max.stock)}`;
  throw inputError(`${clash}, by ${figure(min.stock - max.stock)}: no stock can meet both.`, limit.field);
}

function daysWithin(days: ScheduleDay[], span: { firstDay: IsoDay; lastDay: IsoDay }, field: string): ScheduleDay[] {
  const { firstDay, lastDay } = resolveSpan(span, field);
  return days.slice(Math.max(0, firstDay - days[0].day), Math.max(0, lastDay - days[0].day + 1));
}

/** Where rows overlap, the tightest limit holds, and the cost of the later row. */
function applyDatedRules(days: ScheduleDay[], terms: StorageTerms): void {
  terms.costs?.forEach((row, index) => {
    for (const { costs } of daysWithin(days, row, `contract.costs[${index}]`)) {
      for (const name of DATED_COSTS) costs[name] = row[name] ?? costs[name];
    }
  });
  terms.availability?.forEach((row, index) => {
    for (const day of daysWithin(days, row, `contract.availability[${index}]`)) {
      day.injectionShare = Math.min(day.injectionShare, row.injection ?? 1);
      day.withdrawalShare = Math.min(day.withdrawalShare, row.withdrawal ?? 1);
    }
  });
  terms.inventoryLimits?.forEach((row, index) => {
    const field = `contract.inventoryLimits[${index}]`;
    const min: StockLimit = { stock: row.min ?? 0, rule: 'minimum', field: `${field}.min` };
    const max: StockLimit = { stock: row.max ?? Infinity, rule: 'maximum', field: `${field}.max` };
    for (const day of daysWithin(days, row, field)) {
      tighten(day, 'min', min);
      tighten(day, 'max', max);
    }
  });
}

function applyTerminalRule(lastDay: ScheduleDay, terms: StorageTerms): StorageSchedule['terminal'] {
  const { target = 0, surplus, shortfall } = terms.terminal ?? {};
  const limit: StockLimit = { stock: target, rule: 'terminal target', field: 'contract.terminal.target' };
  checkWithinCapacity(target, terms.capacity, limit.field);
  if (!shortfall) tighten(lastDay, 'min', limit);
  if (!surplus) tighten(lastDay, 'max', limit);
  const filled = ({ spotFactor = 0, penalty = 0 }: Partial<TerminalSide> = {}): TerminalSide => ({
    spotFactor,
    penalty,
  });
  return { target, surplus: filled(surplus), shortfall: filled(shortfall) };
}

/** When the day's gas is paid for. */
export function settlementOf({ settlementDaysAfterMonthEnd: lag }: StorageTerms, day: Day): Day {
  return lag === undefined ? day : endOfMonth(day) + lag;
}

export function resolveStorage(terms: StorageTerms, valuationDate: IsoDay): StorageSchedule {
  const term = resolveTerm(terms, valuationDate);
  const firstDay = Math.max(term.firstDay, toDay(valuationDate));
  const { capacity, inventory = 0 } = terms;
  checkWithinCapacity(inventory, capacity, 'contract.inventory');

  const ratesOn = rateTables(terms, firstDay);
  const min: StockLimit = { stock: 0, rule: 'minimum', field: 'contract.inventory' };
  const max: StockLimit = { stock: capacity, rule: 'capacity', field: 'contract.capacity' };
  const costs: DayCosts = {
    injectionCost: terms.injectionCost ?? 0,
    withdrawalCost: terms.withdrawalCost ?? 0,
    injectionFuel: terms.injectionFuel ?? 0,
    withdrawalFuel: terms.withdrawalFuel ?? 0,
    holdingCost: terms.holdingCost ?? 0,
    idleCost: terms.idleCost ?? 0,
  };
  const days: ScheduleDay[] = [];
  for (let day = firstDay; day <= term.lastDay; day++) {
    const settlementDay = settlementOf(terms, day);
    const usual = { injectionShare: 1, withdrawalShare: 1, costs: { ...costs }, firmSale: 0, firmTotal: 0, min, max };
    days.push({ day, rates: ratesOn(day), settlementDay, ...usual });
  }
  applyDatedRules(days, terms);

  return {
    firstDay,
    days,
    capacity,
    openingStock: inventory,
    terminal: applyTerminalRule(days[days.length - 1], terms),
    periods: resolvePeriods(terms.periodLimits, days),
  };
}
