/** The bid as a table: for the screen, the report, the workbook and the command line. */
import type { Bid, BidRow, Range } from '../backtest/bid/types';
import { tidy } from '../case/problem';
import { unitsOf } from '../case/wording';
import type { Column } from './columns';
import { decimalsFor, formatNumber } from './numbers';

const FEE_PERIODS = { term: 'for the term', year: 'a year', month: 'a month' };
/** A range is rounded to a power of ten that divides it into at least this many steps, and under ten times as many. */
const LEAST_STEPS = 5;

/** One unit in which the rows are given. */
export interface Measure {
  label: string;
  unit: string;
  of(amount: number): number;
}

function feeMeasure({ feeUnit, fee, size, ...labels }: Bid): Measure[] {
  if (!feeUnit || fee === 0) return [];
  const { money, price } = unitsOf(labels);
  const [unit, divisor] = feeUnit.perUnit ? [price, size] : [money, 1];
  const of = (amount: number): number => amount / feeUnit.worth / divisor;
  return [{ label: 'As a fee', unit: `${unit} ${FEE_PERIODS[feeUnit.per]}`, of }];
}

/** In total and for each unit; and with a fee, as the fee that would break even and as what is left after it. */
export function measuresOf(bid: Bid): Measure[] {
  const { money, price } = unitsOf(bid);
  const afterFee = { label: 'After the fee', unit: money, of: (amount: number): number => amount - bid.fee };
  return [
    { label: 'Total', unit: money, of: (amount) => amount },
    { label: 'Per unit', unit: price, of: (amount) => amount / bid.size },
    ...feeMeasure(bid),
    ...(bid.fee === 0 ? [] : [afterFee]),
  ];
}

function stepOf([low, high]: Range): number {
  return 10 ** Math.floor(Math.log10((high - low) / LEAST_STEPS));
}

/** To the digits that its width can bear: 1,955,752 to 3,075,941 becomes 2,000,000 to 3,100,000. */
export function roundedRange(range: Range): Range {
  const step = stepOf(range);
  const [low, high] = range.map((end) => (step > 0 ? tidy(step * Math.round(end / step)) : end));
  return [low, high];
}

export function rangeText(range: Range, mostDecimals = decimalsFor(Math.max(...range.map(Math.abs)))): string {
  const decimals = Math.min(mostDecimals, Math.max(0, -Math.round(Math.log10(stepOf(range)))));
  return [...new Set(roundedRange(range).map((end) => formatNumber(end, decimals)))].join(' to ');
}

function rangeIn({ of }: Measure, { low, high }: BidRow): Range {
  return [of(low), of(high)];
}

export function basisOf({ basis, low, standardError }: BidRow): string {
  return standardError
    ? `${basis}; ± ${formatNumber(standardError, standardError >= 100 ? 0 : decimalsFor(low))}`
    : basis;
}

/** For reading: a range is one cell. */
export function bidColumns(bid: Bid): Column<BidRow>[] {
  return [
    { label: 'Basis', value: (row) => row.label },
    ...measuresOf(bid).map((measure): Column<BidRow> => {
      const decimals = decimalsFor(Math.max(...bid.rows.flatMap((row) => rangeIn(measure, row).map(Math.abs))));
      return {
        label: measure.label,
        unit: measure.unit,
        value: (row) => rangeText(rangeIn(measure, row), Math.min(3, decimals)),
      };
    }),
  ];
}

/** For a file: each end of a range is a number. */
export function bidFileColumns(bid: Bid): Column<BidRow>[] {
  return [
    { label: 'Basis', value: (row) => row.label },
    ...measuresOf(bid).flatMap((measure) =>
      ['low', 'high'].map((end, at): Column<BidRow> => ({
        label: `${measure.label}, ${end}`,
        unit: measure.unit,
        value: (row) => roundedRange(rangeIn(measure, row))[at],
      })),
    ),
    { label: 'Based on', value: basisOf },
  ];
}

/** The contract's own fee, in the units of the table. */
export function feeSentence(bid: Bid): string {
  if (bid.fee === 0) return 'The contract has no fee.';
  const quoted = feeMeasure(bid).map(({ of, unit }) => ` is ${formatNumber(of(bid.fee))} ${unit}, which`);
  return `The fee${quoted.join('')} is worth ${formatNumber(bid.fee)} ${bid.currency} today.`;
}
