import { figure } from '../../core/case/problem';
import type { CashFlowDistribution, NextMove, StorageValuation, Valuation } from '../../core/engines/results';
import { figuresLike, percent, table } from '../print';

const SHOWN_QUANTILES = ['0.01', '0.05', '0.5', '0.95', '0.99'];

function heading({ name, method, paths, seed, seconds }: Valuation): string {
  const simulation = paths > 0 ? `, ${figure(paths)} paths, seed ${seed}` : '';
  return `${name}\n${method}${simulation}, ${seconds.toFixed(2)} s`;
}

function headline(result: Valuation): string {
  const money = figuresLike(result.value, result.intrinsic);
  const rows = [
    [`Value (${result.currency})`, money(result.value)],
    ['Standard error', money(result.standardError)],
    ['Intrinsic', money(result.intrinsic)],
    ['Extrinsic', money(result.extrinsic)],
  ];
  if (result.contractType === 'asian') {
    rows.push(['Average forward', figuresLike(result.averageForward)(result.averageForward)]);
    rows.push(['Chance of exercise', percent(result.chanceOfExercise)]);
  } else {
    if (result.gridCheck) rows.push(['Grid check', money(result.gridCheck.value)]);
    rows.push([`Per ${result.unit} of capacity`, figuresLike(result.valuePerCapacity)(result.valuePerCapacity)]);
  }
  return table(rows);
}

function cashFlows(result: Valuation): string {
  const rows: [string, CashFlowDistribution][] =
    result.contractType === 'storage'
      ? [
          ['Unhedged', result.cashFlow],
          ['Hedged', result.hedgedCashFlow],
        ]
      : [['Payoff', result.cashFlow]];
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

function months({ months, unit }: StorageValuation): string {
  const price = figuresLike(...months.map(({ forward }) => forward));
  const volume = figuresLike(...months.flatMap(({ injected, withdrawn }) => [injected, withdrawn]));
  return table([
    ['Month', 'Forward', 'Delta', `Hedge (${unit})`, 'Injected', 'at', 'Withdrawn', 'at'],
    ...months.map((row) => [
      row.month,
      price(row.forward),
      volume(row.delta),
      volume(row.hedge),
      volume(row.injected),
      price(row.injectionPrice),
      volume(row.withdrawn),
      price(row.withdrawalPrice),
    ]),
  ]);
}

export function describeValuation(result: Valuation): string[] {
  const storage = result.contractType === 'storage' ? [nextMove(result.today, result.unit), months(result)] : [];
  return [heading(result), headline(result), cashFlows(result), ...storage];
}
