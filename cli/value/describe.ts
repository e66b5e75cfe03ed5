import { figure } from '../../core/case/problem';
import type { ContractType } from '../../core/case/schema';
import type { CashFlowDistribution, FlowValuation, NextMove, Valuation, ValuationOf } from '../../core/engines/results';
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
  const { gridCheck, value, intrinsic, valuePerCapacity, unit, fee, breakEvenFee: even } = result;
  return [
    ...(gridCheck ? [['Grid check', figuresLike(value, intrinsic)(gridCheck.value)]] : []),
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
    months(result, 'Withdrawn', 'Injected'),
  ],
  swing: (result) => [
    headline(result, sizeRows(result, 'maximum take')),
    hedgedAndNot(result),
    nextTake(result.today, result.unit),
    months(result, 'Taken'),
  ],
  asian: (result) => [
    headline(result, [
      ['Average forward', figuresLike(result.averageForward)(result.averageForward)],
      ['Chance of exercise', percent(result.chanceOfExercise)],
    ]),
    cashFlows(result, [['Payoff', result.cashFlow]]),
  ],
};

function sections<Type extends ContractType>(type: Type, result: ValuationOf[Type]): string[] {
  return SECTIONS[type](result);
}

export function describeValuation(result: Valuation): string[] {
  return [heading(result), ...sections(result.contractType, result)];
}
