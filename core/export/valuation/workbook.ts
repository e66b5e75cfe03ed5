import type { Bid } from '../../backtest/bid/types';
import type { Backtest } from '../../backtest/types';
import { toDay } from '../../case/days';
import type { Case } from '../../case/schema';
import type { CashFlowDistribution, Valuation } from '../../engines/results';
import { bidSheets } from '../bid-sheets';
import { roundedRange } from '../bid-tables';
import { resolveQuote } from '../../market/quotes';
import { inputValue } from '../inputs/text';
import { unitsOf } from '../../case/wording';
import { METHOD_LABELS } from '../labels';
import { probabilitiesOf } from '../quantiles';
import { GROUP_NAMES, inputsOf } from '../inputs/inputs';
import { headingOf } from '../columns';
import { dateCell, numberCell, percentCell, tableRows, timeCell, workbookBytes, type Entry } from '../spreadsheet';
import { positionTable } from './position-table';
import { viewOf } from './result-view';
import { moneyDecimals, type Figure, type ResultView, type Table } from './view';

/** A valuation as the history keeps it. */
interface ExportedRun {
  case: Case;
  result: Valuation;
  valuationDate: string;
  createdAt: string;
  /** `curve` is the hub. */
  sources: Record<'contract' | 'curve' | 'model', { name: string }>;
  flags?: { message: string }[];
  bid?: Bid;
  backtest?: Backtest;
}

function figureRow({ label, value, unit }: Figure): Entry[] {
  if (unit === 'date') return [label, dateCell(toDay(String(value)))];
  if (typeof value !== 'number') return [label, value];
  return unit === '%' ? [label, percentCell(value)] : [label, unit ? numberCell(value) : value, unit];
}

function summaryRows(run: ExportedRun, view: ResultView): Entry[][] {
  const { sources, result, valuationDate, createdAt, flags = [] } = run;
  const modelRange = run.bid?.modelRange && roundedRange(run.bid.modelRange);
  const amount = (label: string, value: number): Entry[] => [
    label,
    numberCell(value, moneyDecimals(result)),
    result.currency,
  ];
  return [
    ['Item', 'Figure', 'Unit'],
    ['Contract', sources.contract.name],
    ['Hub', sources.curve.name],
    ['Model', sources.model.name],
    ['Valuation date', dateCell(toDay(valuationDate))],
    amount('Value', result.value),
    amount('Standard error', result.standardError),
    ...(modelRange ? [amount('Model range, low', modelRange[0]), amount('Model range, high', modelRange[1])] : []),
    ...[...view.headline, ...view.details].filter(({ value }) => value !== undefined).map(figureRow),
    ['Method', METHOD_LABELS[result.method]],
    ['Paths', numberCell(result.paths, 0)],
    ['Seed', result.seed],
    ['Run at', timeCell(createdAt)],
    ['Engine version', result.engineVersion],
    ...[...flags.map(({ message }) => message), ...result.warnings].map((warning) => ['Warning', warning]),
    ...(result.notes ?? []).map((note) => ['Note', note]),
  ];
}

function inputRows(run: ExportedRun): Entry[][] {
  return [
    ['Part', 'Input', 'Figure', 'Unit'],
    ...inputsOf(run.case).map(({ group, label, value, unit }) => [
      GROUP_NAMES[group],
      label,
      ...(unit === 'date' ? [dateCell(toDay(String(value)))] : [inputValue(value), unit]),
    ]),
  ];
}

function curveRows({ case: { market } }: ExportedRun): Entry[][] {
  const quotes = (market.curve.quotes ?? []).map(resolveQuote);
  return [
    ['First day', 'Last day', `Price (${unitsOf(market).price})`],
    ...quotes.map(({ firstDay, lastDay, price }) => [dateCell(firstDay), dateCell(lastDay), price]),
  ];
}

/** The quantiles against their probabilities as numbers, ready to chart, and the other statistics under them. */
function quantileRows({ result }: ExportedRun, { risk, distributions }: ResultView): Entry[][] {
  const decimals = moneyDecimals(result);
  const across = (cell: (distribution: CashFlowDistribution) => Entry): Entry[] =>
    distributions.map(({ distribution }) => cell(distribution));
  return [
    ['Probability', ...risk.columns.slice(1).map(headingOf)],
    ...probabilitiesOf(result.cashFlow.quantiles).map((key) => [
      percentCell(Number(key)),
      ...across(({ quantiles }) => numberCell(quantiles[key], decimals)),
    ]),
    [],
    ...risk.rows
      .filter(({ label }) => !label.endsWith('quantile'))
      .map(({ label, of, format }) => [
        label,
        ...across((each) => (format ? percentCell(of(each)) : numberCell(of(each), decimals))),
      ]),
  ];
}

/** The bytes of an .xlsx file that holds the whole run, with its bid and its back-test. */
export function workbookOf(run: ExportedRun): ArrayBuffer {
  const view = viewOf(run.result, run.case);
  const sheet = (table?: Table): Entry[][] | undefined => table && tableRows(table.columns, table.rows, 'Month', 'Day');
  return workbookBytes({
    Summary: summaryRows(run, view),
    Inputs: inputRows(run),
    Curve: curveRows(run),
    Months: sheet(view.months),
    Quantiles: quantileRows(run, view),
    Days: sheet(view.days),
    Ladder: sheet(view.ladder),
    Position: sheet(positionTable(run.result)),
    ...bidSheets(run),
  });
}
