// The contract terms stated again as plainly as possible, from the case itself and with none of the engines' code.
import loadHighs from 'highs';
import { toDay, toIso } from '../../core/case/days';
import type { StorageCase } from './storage-cases';

const highs = await loadHighs();

export function openDays({ contract, valuationDate }: StorageCase) {
  const first = Math.max(toDay(contract.firstDay), toDay(valuationDate));
  return Array.from({ length: toDay(contract.lastDay) - first + 1 }, (_, index) => toIso(first + index));
}

const covering = <Row extends { firstDay: string; lastDay: string }>(rows: Row[] | undefined, date: string) =>
  (rows ?? []).filter((row) => row.firstDay <= date && date <= row.lastDay);

export function rateOn({ contract }: StorageCase, date: string, stock: number, side: 'injection' | 'withdrawal') {
  const share = Math.min(1, ...covering(contract.availability, date).map((row) => row[side] ?? 1));
  const key = `${side}Rate` as const;
  const table = contract.ratchets?.findLast(({ from }) => from <= date);
  if (!table) return share * (contract[key] ?? NaN);
  const index = table.levels.findLastIndex((row) => row.inventory <= stock + 1e-9 * contract.capacity);
  const [row, next] = [table.levels[index], table.levels[index + 1]];
  if (table.interpolation === 'step' || !next) return share * row[key];
  return share * (row[key] + ((next[key] - row[key]) * (stock - row.inventory)) / (next.inventory - row.inventory));
}

export function limitsOn({ contract }: StorageCase, date: string) {
  const rows = covering(contract.inventoryLimits, date);
  const { target = 0, surplus, shortfall } = contract.terminal ?? {};
  const last = date === contract.lastDay;
  return {
    min: Math.max(last && !shortfall ? target : 0, ...rows.map((row) => row.min ?? 0)),
    max: Math.min(last && !surplus ? target : contract.capacity, ...rows.map((row) => row.max ?? Infinity)),
  };
}

/** Discounted money for each unit of a day's injection, withdrawal, closing stock, surplus and shortfall. */
function unitCash({ contract, market, valuationDate }: StorageCase, date: string, spot: number) {
  const discount = (day: number) => Math.exp((-Number(market.interestRate ?? 0) * (day - toDay(valuationDate))) / 365);
  const monthEnd = Date.UTC(Number(date.slice(0, 4)), Number(date.slice(5, 7)), 0) / 86_400_000;
  const lag = contract.settlementDaysAfterMonthEnd;
  const gas = discount(lag === undefined ? toDay(date) : monthEnd + lag);
  const today = discount(toDay(date));
  const half = (market.bidAskSpread ?? 0) / 2;
  const { surplus, shortfall } = contract.terminal ?? {};
  return {
    inject: -gas * (spot + half) * (1 + (contract.injectionFuel ?? 0)) - today * (contract.injectionCost ?? 0),
    withdraw: gas * (spot - half) * (1 - (contract.withdrawalFuel ?? 0)) - today * (contract.withdrawalCost ?? 0),
    hold: -today * (contract.holdingCost ?? 0),
    idle: -today * (contract.idleCost ?? 0),
    surplus: gas * ((surplus?.spotFactor ?? 0) * spot - (surplus?.penalty ?? 0)),
    shortfall: -gas * ((shortfall?.spotFactor ?? 0) * spot + (shortfall?.penalty ?? 0)),
  };
}

/** Each period's open days by number, and its limits as bounds on sign × the change of stock over them. */
function periodsOf(valued: StorageCase) {
  const days = openDays(valued);
  return (valued.contract.periodLimits ?? []).flatMap((row) => {
    const first = days.findIndex((date) => date >= row.firstDay);
    const last = days.findLastIndex((date) => date <= row.lastDay);
    if (first < 0 || last < first) return [];
    const rate = Number(valued.market.interestRate ?? 0);
    const discount = Math.exp((-rate * (toDay(days[last]) - toDay(valued.valuationDate))) / 365);
    const penalty = row.shortfallPenalty === undefined ? undefined : discount * row.shortfallPenalty;
    const past = row.firstDay < days[0] ? (row.withdrawn ?? 0) : 0;
    const atLeast = [
      { sign: 1, least: row.minInjection, penalty },
      { sign: -1, least: row.minWithdrawal, penalty },
      { sign: -1, least: row.maxInjection === undefined ? undefined : -row.maxInjection },
      { sign: 1, least: row.maxWithdrawal === undefined ? undefined : -row.maxWithdrawal },
    ];
    return atLeast.flatMap(({ least, ...rule }) =>
      least === undefined ? [] : { ...rule, first, last, least: least + rule.sign * past },
    );
  });
}

export function forwardCurve(valued: StorageCase) {
  const quotes = valued.market.curve.quotes as { firstDay: string; lastDay: string; price: number }[];
  return openDays(valued).map((date) => covering(quotes, date)[0].price);
}

/** The cash of a run of closing stocks at the given spot prices, and by how much it breaks any rule at worst. */
export function audit(valued: StorageCase, stocks: number[], spots: number[]) {
  let stock = valued.contract.inventory ?? 0;
  let cash = 0;
  let breach = 0;
  openDays(valued).forEach((date, index) => {
    const closing = stocks[index];
    const moved = Math.abs(closing - stock);
    const rate = rateOn(valued, date, stock, closing > stock ? 'injection' : 'withdrawal');
    const { min, max } = limitsOn(valued, date);
    breach = Math.max(breach, moved - rate, min - closing, closing - max);
    const unit = unitCash(valued, date, spots[index]);
    cash += moved * (closing > stock ? unit.inject : unit.withdraw) + closing * unit.hold;
    cash += unit.idle * (1 - (rate > 0 ? moved / rate : 0));
    const excess = closing - (valued.contract.terminal?.target ?? 0);
    if (date === valued.contract.lastDay) cash += excess > 0 ? excess * unit.surplus : -excess * unit.shortfall;
    stock = closing;
  });
  for (const { first, last, sign, least, penalty } of periodsOf(valued)) {
    const short = Math.max(0, least - sign * (stocks[last] - (stocks[first - 1] ?? valued.contract.inventory ?? 0)));
    if (penalty === undefined) breach = Math.max(breach, short);
    else cash -= penalty * short;
  }
  return { cash, breach };
}

/** The best cash at known prices by linear programming, for constant rates and no idle cost; undefined if infeasible. */
export function linearOptimum(valued: StorageCase, spots = forwardCurve(valued)) {
  const term = (coefficient: number, name: string) => `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${name}`;
  const days = openDays(valued);
  const last = days.length - 1;
  const objective: string[] = [];
  const rules: string[] = [];
  days.forEach((date, day) => {
    const unit = unitCash(valued, date, spots[day]);
    const { min, max } = limitsOn(valued, date);
    objective.push(term(unit.inject, `i${day}`), term(unit.withdraw, `w${day}`), term(unit.hold, `s${day}`));
    if (day === last) objective.push(term(unit.surplus, 'over'), term(unit.shortfall, 'under'));
    rules.push(
      `s${day} - i${day} + w${day} ${day > 0 ? `- s${day - 1} = 0` : `= ${valued.contract.inventory ?? 0}`}`,
      `i${day} <= ${rateOn(valued, date, 0, 'injection')}`,
      `w${day} <= ${rateOn(valued, date, 0, 'withdrawal')}`,
      `s${day} >= ${min}`,
      `s${day} <= ${max}`,
    );
  });
  periodsOf(valued).forEach(({ first, last: end, sign, least, penalty }, index) => {
    const change = days
      .slice(first, end + 1)
      .map((_, at) => `${term(sign, `i${first + at}`)} ${term(-sign, `w${first + at}`)}`);
    rules.push(`${change.join(' ')} ${penalty === undefined ? '' : `+ short${index}`} >= ${least}`);
    if (penalty !== undefined) objective.push(term(-penalty, `short${index}`));
  });
  rules.push(`s${last} - over + under = ${valued.contract.terminal?.target ?? 0}`);
  if (!valued.contract.terminal?.surplus) rules.push('over <= 0');
  if (!valued.contract.terminal?.shortfall) rules.push('under <= 0');
  const named = rules.map((rule, index) => `r${index}: ${rule}`);
  const solution = highs.solve(`Maximize\ncash: ${objective.join('\n')}\nSubject To\n${named.join('\n')}\nEnd`);
  return solution.Status === 'Optimal' ? solution.ObjectiveValue : undefined;
}
