import type { CashFlowDistribution, Valuation } from '../../engines/results';
import { unitsOf } from '../../case/wording';
import { decimalsFor, formatNumber, formatPercent } from '../numbers';
import type { Cell, Column } from '../columns';

/** One figure of a result: `text` on a page, and `value` in a workbook. */
export interface Figure {
  label: string;
  value: Cell;
  text?: string;
  /** Also `%` for a share, and `date` for a day. */
  unit?: string;
  hint?: string;
  /** The hint is a warning. */
  alarming?: boolean;
}

export interface Table<Row = unknown> {
  title: string;
  columns: Column<Row>[];
  rows: Row[];
}

export interface Statistic {
  label: string;
  of(distribution: CashFlowDistribution): number;
  /** For a share; an amount has none. */
  format?(value: number): string;
}

export interface NamedDistribution {
  name: string;
  distribution: CashFlowDistribution;
}

/** What the screen, the report and the workbook show of a result, in the words of its type of contract. */
export interface ResultView {
  /** Beside the value. */
  headline: Figure[];
  /** For the workbook alone. */
  details: Figure[];
  distributions: NamedDistribution[];
  risk: Table<Statistic>;
  ladder?: Table;
  months?: Table;
  days?: Table;
}

/** The decimals that all of a result's amounts share. */
export function moneyDecimals({ value, intrinsic }: Valuation): number {
  return decimalsFor(Math.max(Math.abs(value), Math.abs(intrinsic)));
}

export function moneyFigure(result: Valuation, label: string, value: number, hint?: string): Figure {
  return { label, value, text: formatNumber(value, moneyDecimals(result)), unit: unitsOf(result).money, hint };
}

export function shareOfValue({ value, intrinsic, extrinsic }: Valuation, part: number): string {
  return value > 0 && intrinsic >= 0 && extrinsic >= 0 ? `${formatPercent(part / value, 0)} of the value` : '';
}
