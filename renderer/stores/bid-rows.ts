import type { ModelRange } from '../../core/backtest/model-range';
import type { BidFigures } from '../../core/backtest/promise';
import type { Backtest } from '../../core/backtest/types';

/** One way to price the contract: whole amounts before the fee. A single figure has `low` equal to `high`. */
export interface BidRow {
  key: 'lockedIn' | 'rolling' | 'value' | 'windows' | 'interval' | 'paid';
  label: string;
  /** What the figure rests on, in a few words. */
  basis: string;
  low: number;
  high: number;
  /** Of a single simulated figure. */
  standardError?: number;
}

function single(key: BidRow['key'], label: string, basis: string, amount: number, standardError = 0): BidRow {
  return { key, label, basis, low: amount, high: amount, standardError };
}

function rangeRows({ windows, interval }: ModelRange): BidRow[] {
  const values = windows.map(({ value }) => value);
  const lengths = new Intl.ListFormat('en-GB').format(windows.map(({ years }) => String(years)));
  const overWindows: BidRow = {
    key: 'windows',
    label: 'Over calibration windows',
    basis: `Refitted on the last ${lengths} years`,
    low: Math.min(...values),
    high: Math.max(...values),
  };
  const { years, low, high } = interval;
  return [
    ...(windows.length > 1 ? [overWindows] : []),
    { key: 'interval', label: 'Over the fit’s intervals', basis: `5% to 95% under the ${years}-year fit`, low, high },
  ];
}

/** A share of one model's promises says nothing of another's, so after refits it applies to today's fit of that length. */
function paidRows(figures: BidFigures, { summary, fitYears, years }: Backtest, range?: ModelRange): BidRow[] {
  const share = summary.paidShare;
  const extrinsic = fitYears
    ? range?.windows.find((window) => window.years === fitYears)?.extrinsic
    : figures.value - figures.intrinsic;
  if (!share || extrinsic === undefined || years.length < 2) return [];
  const [from, to] = [share.low, share.high].map((end) => `${Math.round(100 * end)}%`.replace('-', '−'));
  return [
    {
      key: 'paid',
      label: `As history paid${summary.tooFewYears ? ' (too few years)' : ''}`,
      basis: `Locked in + ${from} to ${to} of the ${fitYears ? `${fitYears}-year fit’s ` : ''}extrinsic; ${years.length} years`,
      low: figures.lockedIn + share.low * extrinsic,
      high: figures.lockedIn + share.high * extrinsic,
    },
  ];
}

export function bidRows(figures: BidFigures, range?: ModelRange, backtest?: Backtest): BidRow[] {
  const errors = figures.standardErrors;
  return [
    single('lockedIn', 'Locked in', 'The quoted products, traded today', figures.lockedIn),
    single(
      'rolling',
      'Rolling intrinsic',
      'Re-traded in months, under the model',
      figures.rollingIntrinsic,
      errors.rollingIntrinsic,
    ),
    single('value', 'Full value', 'Deciding every day, under the model', figures.value, errors.value),
    ...(range ? rangeRows(range) : []),
    ...(backtest ? paidRows(figures, backtest, range) : []),
  ];
}
