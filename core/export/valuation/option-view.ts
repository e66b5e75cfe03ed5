import type { AsianValuation } from '../../engines/results';
import type { MonthExposure } from '../../engines/results/storage';
import { unitsOf } from '../../case/wording';
import { formatNumber, formatPercent, formatPrice, formatSigned } from '../numbers';
import { exposureColumns, riskTable } from './tables';
import { moneyFigure, shareOfValue, type Figure, type ResultView, type Table } from './view';

/** A run stored by the first release has none of these. */
function greeks(result: AsianValuation): Figure[] {
  if (!('vega' in (result as object))) return [];
  const { valuePerUnit, vega, blackVolatility } = result;
  const { money, price } = unitsOf(result);
  return [
    { label: 'Premium per unit', value: valuePerUnit, text: formatNumber(valuePerUnit), unit: price },
    { label: 'Vega', value: vega, text: formatSigned(vega), unit: money, hint: 'For 1% more volatility' },
    {
      label: 'Black volatility',
      value: blackVolatility,
      text: formatPercent(blackVolatility ?? NaN),
      unit: '%',
      hint: blackVolatility === null ? 'None gives this price' : 'Gives the same price',
    },
  ];
}

/** A month whose option has expired has no vega of its own: it counts with the first that trades. */
function monthsTable(result: AsianValuation): Table<MonthExposure> {
  const { months, vegaByMonth } = result;
  const units = unitsOf(result);
  const columns = exposureColumns(units);
  if (!vegaByMonth) return { title: 'Months', columns, rows: months };
  const last = months[months.length - 1];
  const vegaOf = (row: MonthExposure): number | undefined =>
    (vegaByMonth.find(({ month }) => month === row.month) ?? (row === last ? vegaByMonth.at(-1) : undefined))?.vega;
  const vega = { label: 'Vega', unit: `${units.money} a volatility point`, value: vegaOf };
  return { title: 'Months', columns: [...columns, vega], rows: months };
}

export function optionView(result: AsianValuation): ResultView {
  const { intrinsic, extrinsic, averageForward, chanceOfExercise, cashFlow, months = [] } = result;
  const units = unitsOf(result);
  const distributions = [{ name: 'Payoff', distribution: cashFlow }];
  return {
    headline: [
      moneyFigure(result, 'Intrinsic', intrinsic, shareOfValue(result, intrinsic)),
      moneyFigure(result, 'Extrinsic', extrinsic, shareOfValue(result, extrinsic)),
      ...greeks(result),
      {
        label: 'Average forward',
        value: averageForward,
        text: formatPrice(averageForward),
        unit: units.price,
        hint: 'Past fixings included',
      },
      { label: 'Chance of exercise', value: chanceOfExercise, text: formatPercent(chanceOfExercise), unit: '%' },
    ],
    details: [],
    distributions,
    risk: riskTable(result, 'Payoff statistics', distributions, false),
    ...(months.length > 0 && { months: monthsTable(result) }),
  };
}
