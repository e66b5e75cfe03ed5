import { toDay } from '../../../core/case/days';
import type { StorageValuation } from '../../../core/engines/results';
import { resolveQuote } from '../../../core/market/quotes';
import { GROUP_NAMES, inputsOf } from '../../../core/scenarios/inputs';
import type { StoredValuation } from '../../../electron/workspace/documents';
import { inputValue } from '../../ui/format/inputs';
import { METHOD_LABELS, unitsOf } from '../../ui/format/labels';
import { decimalsFor } from '../../ui/format/numbers';
import { probabilitiesOf } from '../../ui/format/quantiles';
import {
  dateCell,
  numberCell,
  percentCell,
  tableRows,
  timeCell,
  workbookBytes,
  type Entry,
} from '../../ui/tables/spreadsheet';
import { dayColumns, monthColumns, riskTable } from '../valuation/tables';

function storageSummary(result: StorageValuation): Entry[][] {
  const { money, volume, price } = unitsOf(result);
  const { today, gridCheck } = result;
  const trigger = (value: number | null): Entry => (value === null ? 'none' : numberCell(value));
  return [
    ['Value per unit of capacity', numberCell(result.valuePerCapacity), price],
    ...(gridCheck ? [['Grid check', numberCell(gridCheck.value), money]] : []),
    ['Next move on', dateCell(toDay(today.date))],
    ['Next move', today.action],
    ['Next move volume', numberCell(today.volume), volume],
    ['Inject below', trigger(today.injectBelow), price],
    ['Withdraw above', trigger(today.withdrawAbove), price],
    ['Inventory levels', result.inventoryLevels],
  ];
}

function summaryRows({ sources, result, valuationDate, createdAt }: StoredValuation): Entry[][] {
  const { money, price } = unitsOf(result);
  const amount = (value: number): Entry => numberCell(value, decimalsFor(result.value));
  return [
    ['Item', 'Figure', 'Unit'],
    ['Contract', sources.contract.name],
    ['Curve', sources.curve.name],
    ['Model', sources.model.name],
    ['Valuation date', dateCell(toDay(valuationDate))],
    ['Value', amount(result.value), money],
    ['Standard error', amount(result.standardError), money],
    ['Intrinsic', amount(result.intrinsic), money],
    ['Extrinsic', amount(result.extrinsic), money],
    ...(result.contractType === 'storage'
      ? storageSummary(result)
      : [
          ['Average forward', numberCell(result.averageForward), price],
          ['Chance of exercise', percentCell(result.chanceOfExercise)],
        ]),
    ['Method', METHOD_LABELS[result.method]],
    ['Paths', numberCell(result.paths, 0)],
    ['Seed', result.seed],
    ['Run at', timeCell(createdAt)],
    ['Engine version', result.engineVersion],
    ...result.warnings.map((warning) => ['Warning', warning]),
  ];
}

function inputRows(run: StoredValuation): Entry[][] {
  return [
    ['Part', 'Input', 'Figure', 'Unit'],
    ...inputsOf(run.case).map(({ group, label, value, unit }) => [
      GROUP_NAMES[group],
      label,
      ...(unit === 'date' ? [dateCell(toDay(String(value)))] : [inputValue(value), unit]),
    ]),
  ];
}

function curveRows({ case: { market } }: StoredValuation): Entry[][] {
  const quotes = (market.curve.quotes ?? []).map(resolveQuote);
  return [
    ['First day', 'Last day', `Price (${unitsOf(market).price})`],
    ...quotes.map(({ firstDay, lastDay, price }) => [dateCell(firstDay), dateCell(lastDay), price]),
  ];
}

/** The quantiles against their probabilities as numbers, ready to chart, and the other statistics under them. */
function quantileRows({ result }: StoredValuation): Entry[][] {
  const { columns, rows } = riskTable(result);
  const figures = columns.slice(1);
  const distributions = [result.cashFlow, ...(result.contractType === 'storage' ? [result.hedgedCashFlow] : [])];
  const decimals = decimalsFor(result.value);
  return [
    ['Probability', ...figures.map(({ label, unit }) => `${label} (${unit})`)],
    ...probabilitiesOf(result.cashFlow.quantiles).map((key) => [
      percentCell(Number(key)),
      ...distributions.map(({ quantiles }) => numberCell(quantiles[key], decimals)),
    ]),
    [],
    ...rows
      .filter(({ label }) => !label.endsWith('quantile'))
      .map(({ label, of, format }) => [
        label,
        ...distributions.map(of).map((value) => (format ? percentCell(value) : numberCell(value, decimals))),
      ]),
  ];
}

/** The bytes of an .xlsx file that holds the whole run. */
export function workbookOf(run: StoredValuation): ArrayBuffer {
  const storage = run.result.contractType === 'storage' ? run.result : undefined;
  const units = unitsOf(run.result);
  return workbookBytes({
    Summary: summaryRows(run),
    Inputs: inputRows(run),
    Curve: curveRows(run),
    Months: storage && tableRows(monthColumns(units), storage.months, 'Month'),
    Quantiles: quantileRows(run),
    Days: storage && tableRows(dayColumns(units), storage.days, 'Day'),
  });
}
