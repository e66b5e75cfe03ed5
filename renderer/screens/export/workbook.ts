import { utils, write, type CellObject, type WorkSheet } from '@e965/xlsx';
import { dayOf, toDay, type Day } from '../../../core/case/days';
import type { StorageValuation } from '../../../core/engines/results';
import { resolveQuote } from '../../../core/market/quotes';
import { GROUP_NAMES, inputsOf } from '../../../core/scenarios/inputs';
import type { StoredValuation } from '../../../electron/workspace/documents';
import { inputValue } from '../../ui/format/inputs';
import { METHOD_LABELS, unitsOf } from '../../ui/format/labels';
import { decimalsFor } from '../../ui/format/numbers';
import { probabilitiesOf } from '../../ui/format/quantiles';
import type { Cell, Column } from '../../ui/tables/columns';
import { dayColumns, monthColumns, riskTable } from '../valuation/tables';

const EXCEL_DAY_ZERO = dayOf(1899, 12, 30);
const MINUTES_PER_DAY = 1440;
const WIDEST_COLUMN = 60;
const NUMBER_WIDTH = 15;

type Entry = Cell | CellObject;

/** As a serial number, which unlike a Date no time zone can move. */
function dateCell(day: Day, format = 'yyyy-mm-dd'): CellObject {
  return { t: 'n', v: day - EXCEL_DAY_ZERO, z: format };
}

function timeCell(timestamp: string): CellObject {
  const moment = new Date(timestamp);
  return dateCell((moment.getTime() / 60_000 - moment.getTimezoneOffset()) / MINUTES_PER_DAY, 'yyyy-mm-dd hh:mm');
}

/** Only the display is rounded. */
function numberCell(value: number, decimals = decimalsFor(value)): CellObject {
  return { t: 'n', v: value, z: decimals === 0 ? '#,##0' : `#,##0.${'0'.repeat(decimals)}` };
}

function percentCell(share: number): CellObject {
  return { t: 'n', v: share, z: '0.0%' };
}

/** Text is a string cell in the Text format, so `=SUM(A1)` is no formula, even after it is edited. */
function toCell(entry: Entry): CellObject | undefined {
  if (typeof entry === 'string')
    return entry === '' ? undefined : { t: 's', v: entry, z: entry.length < 256 ? '@' : 'General' };
  return typeof entry === 'number' ? { t: 'n', v: entry } : (entry ?? undefined);
}

function sheetOf(rows: Entry[][]): WorkSheet {
  const sheet = utils.aoa_to_sheet(rows.map((row) => row.map(toCell)));
  const widthOf = (column: number): number =>
    rows.reduce(
      (most, { [column]: entry }) => Math.max(most, typeof entry === 'string' ? entry.length + 2 : 0),
      NUMBER_WIDTH,
    );
  sheet['!cols'] = rows[0].map((_, column) => ({ wch: Math.min(WIDEST_COLUMN, widthOf(column)) }));
  return sheet;
}

/** A table of the screen, with its first column, the month or the day, as dates. */
function datedRows<Row>(columns: Column<Row>[], rows: Row[], dateOf: (row: Row) => CellObject): Entry[][] {
  const figures = columns.slice(1).map((column) => {
    const values = rows.map((row) => column.value(row));
    const decimals = decimalsFor(values.reduce<number>((most, value) => Math.max(most, Math.abs(Number(value))), 0));
    return values.map((value) => (typeof value === 'number' ? numberCell(value, decimals) : value));
  });
  return [
    columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label)),
    ...rows.map((row, at) => [dateOf(row), ...figures.map((column) => column[at])]),
  ];
}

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
  const amount = (value: number): CellObject => numberCell(value, decimalsFor(result.value));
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
  const sheets = {
    Summary: summaryRows(run),
    Inputs: inputRows(run),
    Curve: curveRows(run),
    Months:
      storage &&
      datedRows(monthColumns(units), storage.months, ({ month }) => dateCell(toDay(`${month}-01`), 'mmm yyyy')),
    Quantiles: quantileRows(run),
    Days: storage && datedRows(dayColumns(units), storage.days, ({ date }) => dateCell(toDay(date))),
  };
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) if (rows) utils.book_append_sheet(book, sheetOf(rows), name);
  return write(book, { type: 'array', bookType: 'xlsx', bookSST: true, compression: true }) as ArrayBuffer;
}
