/** The bid's arithmetic: its rows and warnings, from the valuations and the back-test. */
import { WHY_OPTIONS_SETTLE_NO_STORAGE } from '../../calibration/options/match';
import type { IsoDay } from '../../case/days';
import { counted } from '../../case/problem';
import type { Case } from '../../case/schema';
import { unitsOf } from '../../case/wording';
import { isIndexed } from '../index-history';
import type { ModelRange } from '../model-range';
import { rounded } from '../remarks';
import { SINGLE_YEAR_NOTE, TOO_FEW_YEARS, type Bid, type BidParts, type BidRow, type Range } from './types';

const NO_ROLLING_NOTE =
  'There is no row for rolling intrinsic, as that method cannot value a strike that follows the futures price.';

function listOf(years: number[]): string {
  return years.length > 1 ? `${years.slice(0, -1).join(', ')} and ${years.at(-1)}` : String(years[0]);
}

function singleRows({ terms, rolling, full, matched }: BidParts): BidRow[] {
  const row = (key: BidRow['key'], label: string, basis: string, found: BidParts['rolling']): BidRow[] =>
    found ? [{ key, label, basis, low: found.value, high: found.value, standardError: found.standardError }] : [];
  return [
    ...row('lockedIn', 'Locked in', 'Trading the quoted products today', { value: terms.lockedIn, standardError: 0 }),
    ...row('rolling', 'Rolling intrinsic', 'Re-trading months, under the model', rolling),
    ...row('value', 'Full value', 'Deciding every day, under the model', full),
    ...row('matched', 'Matched to options', 'Indicative: options do not price spreads', matched),
  ];
}

function rangeRows({ windows, interval: { years, low, high } }: ModelRange): BidRow[] {
  const values = windows.map(({ value }) => value);
  const overWindows: BidRow = {
    key: 'windows',
    label: 'Other calibration windows',
    basis: `Full value, fitted to the last ${listOf(windows.map((window) => window.years))} years`,
    low: Math.min(...values),
    high: Math.max(...values),
  };
  return [
    ...(windows.length > 1 ? [overWindows] : []),
    {
      key: 'interval',
      label: 'Parameter uncertainty (90%)',
      basis: `Full value, under the ${years}-year fit`,
      low,
      high,
    },
  ];
}

/** A share of one model's promises says nothing of another's, so after refits it applies to today's fit of that length. */
function promiseToday({ terms, full, range, backtest }: BidParts): number | undefined {
  if (backtest?.fitYears) return range?.windows.find(({ years }) => years === backtest.fitYears)?.extrinsic;
  return full && full.value - terms.intrinsic;
}

function paidRows(parts: BidParts): BidRow[] {
  const { terms, backtest } = parts;
  const extrinsic = promiseToday(parts);
  if (!backtest || backtest.years.length < 2 || extrinsic === undefined) return [];
  const { summary, fitYears, years } = backtest;
  const { low, high } = summary.paidShare ?? { low: 0, high: 0 };
  const [from, to] = [low, high].map((share) => `${Math.round(100 * share)}%`.replace('-', '−'));
  const few = summary.tooFewYears ? TOO_FEW_YEARS : '';
  return [
    {
      key: 'byShare',
      label: `History paid, by share${few}`,
      basis: `Locked in, plus ${from} to ${to} of ${fitYears ? `the ${fitYears}-year fit’s` : 'today’s'} extrinsic value`,
      low: terms.lockedIn + low * extrinsic,
      high: terms.lockedIn + high * extrinsic,
    },
    {
      key: 'byAmount',
      label: `History paid, by amount${few}`,
      basis: `Locked in, plus the mean of ${years.length} years, ${backtest.bidAskSpread > 0 ? 'after hedging costs' : 'with free hedging'}`,
      low: terms.lockedIn + summary.paidAmount.low,
      high: terms.lockedIn + summary.paidAmount.high,
    },
  ];
}

/** Whether what history paid can be carried over to today. */
function historyWarnings(parts: BidParts, currency: string): string[] {
  const { backtest } = parts;
  if (!backtest) return [];
  if (backtest.years.length < 2) {
    return [
      'Only one year could be replayed, which is too little to say what history paid. Import a longer history, or refit on fewer years.',
    ];
  }
  const today = promiseToday(parts);
  if (today === undefined) {
    return [
      `The bid cannot say what history paid, as no ${backtest.fitYears}-year fit ends on the valuation date. Import the prices up to that date.`,
    ];
  }
  const promises = backtest.years.map(({ promised, intrinsic }) => promised.value - intrinsic);
  const [least, most] = [Math.min(...promises), Math.max(...promises)];
  if (!backtest.summary.paidShare || (today >= least && today <= most)) return [];
  const [side, advice] =
    today > most
      ? [
          'higher',
          'The row “by share” assumes that earnings grow with the promise, and may be too high. The row “by amount” is the safer one',
        ]
      : [
          'lower',
          'The row “by amount” assumes the earnings of richer years, and may be too high. The row “by share” is the safer one',
        ];
  return [
    `Today’s extrinsic value${backtest.fitYears ? ` under the ${backtest.fitYears}-year fit` : ''}, ${rounded(today)} ${currency}, is ${side} than in any year tested (${rounded(least)} to ${rounded(most)}). ${advice}.`,
  ];
}

function modelWarnings(value: number | undefined, range: Range | null): string[] {
  if (value === undefined || !range || (value >= range[0] && value <= range[1])) return [];
  return [
    `The full value is ${value > range[1] ? 'above' : 'below'} what any fit to this history gives, so the contract’s model may not suit this market. Calibrate a model to the history, and value again.`,
  ];
}

function hindsightNotes(backtest: BidParts['backtest'], valuationDate: IsoDay): string[] {
  const later = backtest?.years.filter(({ firstDay }) => firstDay > valuationDate).length;
  if (!later) return [];
  return [
    `The back-test includes ${counted(later, 'year')} that began after the valuation date. For the bid as it could have been made on that date, choose an earlier last year.`,
  ];
}

export function assembleBid({ name, market, contract, valuationDate }: Case, parts: BidParts): Bid {
  const { terms, full, rolling, matched, range, backtest, failures } = parts;
  const { money: currency, volume: unit } = unitsOf(market);
  const fitted = range ? rangeRows(range) : [];
  const paid = paidRows(parts);
  const ends = [...fitted.flatMap(({ low, high }) => [low, high]), ...(range?.windows.map(({ value }) => value) ?? [])];
  const modelRange: Range | null = range ? [Math.min(...ends), Math.max(...ends)] : null;
  const [byShare, byAmount] = paid.map(({ low, high }): Range => [low, high]);
  const warnings = [
    ...failures,
    ...(range?.warnings ?? []),
    ...historyWarnings(parts, currency),
    ...modelWarnings(full?.value, modelRange),
    ...(backtest?.warnings.filter((warning) => !range || !backtest.screening.includes(warning)) ?? []),
    ...(matched?.warnings ?? []),
    ...(full?.warnings ?? []),
  ];
  return {
    ...{ name, currency, unit, ...terms },
    rollingIntrinsic: rolling?.value ?? null,
    value: full?.value ?? null,
    modelRange,
    historyPaid: byShare ? { byShare, byAmount } : null,
    rows: [...singleRows(parts), ...fitted, ...paid],
    warnings: [...new Set(warnings)],
    notes: [
      SINGLE_YEAR_NOTE,
      ...(isIndexed(contract) ? [NO_ROLLING_NOTE] : []),
      ...(matched ? [`Matched to options: ${WHY_OPTIONS_SETTLE_NO_STORAGE}`] : []),
      ...hindsightNotes(backtest, valuationDate),
      ...(range?.notes ?? []),
      ...(backtest?.notes ?? []),
    ],
  };
}
