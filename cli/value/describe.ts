import { figure } from '../../core/case/problem';
import type { ContractType } from '../../core/case/schema';
import type { HeldValuation, Position } from '../../core/desk/position';
import type {
  AsianValuation,
  CashFlowDistribution,
  FlowValuation,
  NextMove,
  Valuation,
  ValuationOf,
} from '../../core/engines/results';
import { figuresLike, percent, table } from '../print';

const SHOWN_QUANTILES = ['0.01', '0.05', '0.5', '0.95', '0.99'];

function heading({ name, method, paths, seed, seconds }: Valuation): string {
  const simulation = paths > 0 ? `, ${figure(paths)} paths, seed ${seed}` : '';
  return `${name}\n${method}${simulation}, ${seconds.toFixed(2)} s`;
}

function headline(result: Valuation, ownRows: string[][]): string {
  const money = figuresLike(result.value, result.intrinsic);
  return table([
    [`Value (${result.currency})`, money(result.value)],
    ['Standard error', money(result.standardError)],
    ['Intrinsic', money(result.intrinsic)],
    ['Extrinsic', money(result.extrinsic)],
    ...(result.fee
      ? [
          ['Fee', money(result.fee)],
          ['Net value', money(result.value - result.fee)],
        ]
      : []),
    ...ownRows,
  ]);
}

function sizeRows(result: FlowValuation, size: string): string[][] {
  const { gridCheck, valuePerCapacity, unit, fee, breakEvenFee: even } = result;
  const money = figuresLike(result.value, result.intrinsic);
  return [
    ['Can be locked in', money(result.tradableIntrinsic)],
    ...(gridCheck ? [['Grid check', money(gridCheck.value)]] : []),
    [`Per ${unit} of ${size}`, figuresLike(valuePerCapacity)(valuePerCapacity)],
    ...(fee && even ? [[`Break-even fee per ${unit} and ${even.per}`, figuresLike(even.perUnit)(even.perUnit)]] : []),
  ];
}

function cashFlows(result: Valuation, rows: [label: string, CashFlowDistribution][]): string {
  const money = figuresLike(...Object.values(result.cashFlow.quantiles));
  return table([
    [`Cash flow (${result.currency})`, ...SHOWN_QUANTILES.map(Number).map(percent), 'Worst 5% mean', 'Chance of loss'],
    ...rows.map(([label, { quantiles, expectedShortfall, chanceOfLoss }]) => [
      label,
      ...SHOWN_QUANTILES.map((probability) => money(quantiles[probability])),
      money(expectedShortfall['0.05']),
      percent(chanceOfLoss),
    ]),
  ]);
}

function nextMove({ date, action, volume, spot, injectBelow, withdrawAbove }: NextMove, unit: string): string {
  const price = figuresLike(spot);
  const move = action === 'hold' ? action : `${action} ${figure(volume)} ${unit}`;
  const injects = injectBelow === null ? '' : ` Inject below ${price(injectBelow)}.`;
  const withdraws = withdrawAbove === null ? '' : ` Withdraw above ${price(withdrawAbove)}.`;
  return `On ${date}, at ${price(spot)}: ${move}.${injects}${withdraws}`;
}

function months({ months, unit }: FlowValuation, outward: string, inward?: string): string {
  const price = figuresLike(...months.map(({ forward }) => forward));
  const volume = figuresLike(...months.flatMap(({ injected, withdrawn }) => [injected, withdrawn]));
  return table([
    ['Month', 'Forward', 'Delta', `Hedge (${unit})`, ...(inward ? [inward, 'at'] : []), outward, 'at'],
    ...months.map((row) => [
      row.month,
      price(row.forward),
      volume(row.delta),
      volume(row.hedge),
      ...(inward ? [volume(row.injected), price(row.injectionPrice)] : []),
      volume(row.withdrawn),
      price(row.withdrawalPrice),
    ]),
  ]);
}

function nextTake({ date, volume, spot, withdrawAbove }: NextMove, unit: string): string {
  const price = figuresLike(spot);
  const trigger = withdrawAbove === null ? '' : ` Take more than the daily minimum above ${price(withdrawAbove)}.`;
  return `On ${date}, at ${price(spot)}: take ${volume > 0 ? `${figure(volume)} ${unit}` : 'nothing'}.${trigger}`;
}

/** `sign` turns a rung's volume into the contract's own direction. */
function ladder({ today }: FlowValuation, heading: string, sign: 1 | -1): string {
  const price = figuresLike(today.spot);
  const volume = figuresLike(...today.ladder.map((rung) => rung.volume));
  return table([
    ['Spot from', heading],
    ...today.ladder.map((rung) => [price(rung.fromPrice), volume(sign * rung.volume)]),
  ]);
}

/** `sign` is as for the ladder. */
function knownDays({ known = [] }: FlowValuation, heading: string, sign: 1 | -1): string[] {
  const price = figuresLike(...known.map(({ spot }) => spot));
  const volume = figuresLike(...known.map((day) => day.volume));
  const rows = known.map((day) => [day.date, price(day.spot), volume(0 + sign * day.volume)]);
  return rows.length > 0 ? [table([['Gas day', 'Known price', heading], ...rows])] : [];
}

function strikeMonths({ strikes = [] }: ValuationOf['swing']): string[] {
  const price = figuresLike(...strikes.map(({ strike }) => strike));
  const rows = strikes.map((row) => [row.month, price(row.index), price(row.strike), percent(row.fixedShare)]);
  return rows.length > 0 ? [table([['Month', 'Expected index', 'Strike', 'Fixed so far'], ...rows])] : [];
}

function optionRows(result: AsianValuation): string[][] {
  const { valuePerUnit, vega, blackVolatility, averageForward } = result;
  return [
    [`Premium per ${result.unit}`, figuresLike(valuePerUnit)(valuePerUnit)],
    ['Vega, for 1% more volatility', figuresLike(vega)(vega)],
    ['Black volatility', blackVolatility === null ? '-' : percent(blackVolatility)],
    ['Average forward', figuresLike(averageForward)(averageForward)],
    ['Chance of exercise', percent(result.chanceOfExercise)],
  ];
}

function vegaMonths({ vegaByMonth = [] }: AsianValuation): string[] {
  const amount = figuresLike(...vegaByMonth.map(({ vega }) => vega));
  const rows = vegaByMonth.map(({ month, vega, standardError }) => [month, amount(vega), amount(standardError)]);
  return rows.length > 0 ? [table([['Option', 'Vega, for one point more', 'Standard error'], ...rows])] : [];
}

function optionMonths({ months, unit }: AsianValuation): string[] {
  const price = figuresLike(...months.map(({ forward }) => forward));
  const volume = figuresLike(...months.map(({ hedge }) => hedge));
  const rows = months.map((row) => [row.month, price(row.forward), volume(row.delta), volume(row.hedge)]);
  return rows.length > 0 ? [table([['Month', 'Forward', 'Delta', `Hedge (${unit})`], ...rows])] : [];
}

function positionParts(position: Position, currency: string): string {
  const parts: [string, number][] = [
    ['Gas in store', position.gasInStore],
    ['Rest of contract', position.restOfContract],
    ['Fee to pay', -position.fee],
    ['Hedges held', position.hedges],
    ['Unsettled', position.unsettled],
    ['Cash so far', position.cash],
  ];
  const money = figuresLike(position.total, ...parts.map(([, amount]) => amount));
  return table([
    ['Position', currency],
    ...parts.filter(([, amount]) => amount !== 0).map(([label, amount]) => [label, money(amount)]),
    ['Profit since start', money(position.total)],
  ]);
}

function hedgedAndNot(result: FlowValuation): string {
  return cashFlows(result, [
    ['Unhedged', result.cashFlow],
    ['Hedged', result.hedgedCashFlow],
  ]);
}

const SECTIONS: { [Type in ContractType]: (result: ValuationOf[Type]) => string[] } = {
  storage: (result) => [
    headline(result, sizeRows(result, 'capacity')),
    hedgedAndNot(result),
    nextMove(result.today, result.unit),
    ladder(result, `Move (${result.unit}, + in)`, 1),
    ...knownDays(result, `Move (${result.unit}, + in)`, 1),
    months(result, 'Withdrawn', 'Injected'),
  ],
  swing: (result) => [
    headline(result, sizeRows(result, 'maximum take')),
    hedgedAndNot(result),
    nextTake(result.today, result.unit),
    ladder(result, `Take (${result.unit})`, -1),
    ...knownDays(result, `Take (${result.unit})`, -1),
    months(result, 'Taken'),
    ...strikeMonths(result),
  ],
  asian: (result) => [
    headline(result, optionRows(result)),
    cashFlows(result, [['Payoff', result.cashFlow]]),
    ...[...optionMonths(result), ...vegaMonths(result)],
  ],
};

function sections<Type extends ContractType>(type: Type, result: ValuationOf[Type]): string[] {
  return SECTIONS[type](result);
}

export function describeValuation(result: HeldValuation): string[] {
  const held = result.position ? [positionParts(result.position, result.currency)] : [];
  return [heading(result), ...sections(result.contractType, result), ...held];
}
