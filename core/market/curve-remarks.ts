/** What a user should know of a curve that has been built. */
import { toIso, type Day } from '../case/days';
import { figure } from '../case/problem';
import { overlap, periodLabel, type Period } from './periods';
import type { ResolvedQuote } from './quotes';
import type { StepCurve } from './step';

export interface Remarks {
  warnings: string[];
  notes: string[];
}

/** Prices tick in thousandths at the finest, so a smaller difference is no difference. */
const HALF_TICK = 0.0005;
/** Keeps that allowance small for a curve in small units. */
const HALF_TICK_SHARE = 2e-4;
/** Rounding 3.00 to cents moves it by less than this share, and so does weighting by hours in place of days. */
const ROUNDING_SHARE = 0.0025;
/** Prices this share outside the quotes may be a season's true shape. */
const USUAL_SWING = { step: 0.5, smooth: 0.01 };
const LISTED_WARNINGS = 50;
const LISTED_NAMES = 4;

type Covered = StepCurve['covered'][number];

const rounded = (price: number, digits = 6): string => figure(Number(price.toPrecision(digits)));
const gapOf = ({ quote, average }: Covered): number => Math.abs(average - quote.price);
const isSmall = (entry: Covered): boolean => gapOf(entry) <= ROUNDING_SHARE * Math.abs(entry.quote.price);

function differs(entry: Covered): boolean {
  const size = Math.abs(entry.quote.price);
  return gapOf(entry) > Math.max(Math.min(HALF_TICK, HALF_TICK_SHARE * size), 1e-9 * size, 1e-12);
}

/** The quotes that the finer ones contradict by more than rounding. */
export function losingQuotes(covered: Covered[]): ResolvedQuote[] {
  return covered.filter((entry) => differs(entry) && !isSmall(entry)).map(({ quote }) => quote);
}

export function periodNames(periods: Period[]): string {
  const labels = periods.slice(0, LISTED_NAMES).map(periodLabel);
  const last = periods.length > LISTED_NAMES ? `${figure(periods.length - LISTED_NAMES)} more` : labels.pop();
  return labels.length > 0 ? `${labels.join(', ')} and ${last}` : String(last);
}

function lost({ quote, average }: Covered, held: ResolvedQuote[]): string {
  const winners = held.filter(
    (other) => overlap(other, quote) && other.lastDay - other.firstDay <= quote.lastDay - quote.firstDay,
  );
  const start = `${periodLabel(quote)} at ${figure(quote.price)} disagrees with`;
  return winners.some(({ firstDay, lastDay }) => firstDay === quote.firstDay && lastDay === quote.lastDay)
    ? `${start} an earlier quote of ${rounded(average)} for the same days. The earlier one is used.`
    : `${start} ${periodNames(winners)}, by which it averages ${rounded(average)}. The prices of the shorter periods are used.`;
}

/** The quotes that lost to finer ones: a warning for each that matters on the `needed` days, and notes for the rest. */
export function disagreements(covered: Covered[], basis: ResolvedQuote[], needed: Period): Remarks {
  const differing = covered.filter(differs).sort((a, b) => a.quote.firstDay - b.quote.firstDay);
  const small = differing.filter(isSmall);
  const large = differing.filter((entry) => !isSmall(entry) && overlap(entry.quote, needed));
  const elsewhere = differing.filter((entry) => !isSmall(entry) && !overlap(entry.quote, needed));

  const held = [...basis].sort((a, b) => a.firstDay - b.firstDay);
  const warnings = large.slice(0, LISTED_WARNINGS).map((entry) => lost(entry, held));
  if (large.length > LISTED_WARNINGS) {
    warnings.push(
      `${figure(large.length - LISTED_WARNINGS)} more quotes disagree with shorter periods, and are not used.`,
    );
  }
  const note = (entries: Covered[], how: string): string[] => {
    if (entries.length === 0) return [];
    const subject = entries.length === 1 ? '1 quote differs' : `${figure(entries.length)} quotes differ`;
    const most = rounded(Math.max(...entries.map(gapOf)), 2);
    const which = periodNames(entries.map(({ quote }) => quote));
    return [
      `${subject} from the average of the shorter periods ${how} (by ${most} at most): ${which}. The prices of the shorter periods are used.`,
    ];
  };
  return { warnings, notes: [...note(small, 'only by rounding'), ...note(elsewhere, 'on days that are not needed')] };
}

/** The needed day whose price is furthest outside the range of `bounds`, if that is further than the range is wide. */
function furthest(prices: Float64Array, firstDay: Day, needed: Period, bounds: Float64Array, share: number): string {
  const sorted = bounds.filter((price) => !Number.isNaN(price)).sort();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  let worst = { day: NaN, price: NaN, excess: Math.max(high - low, share * Math.abs(high)) };
  prices.forEach((price, at) => {
    const [day, excess] = [firstDay + at, Math.max(price - high, low - price)];
    if (excess > worst.excess && day >= needed.firstDay && day <= needed.lastDay) worst = { day, price, excess };
  });
  if (Number.isNaN(worst.day)) return '';
  return `${rounded(worst.price)} on ${toIso(worst.day)}, though the quotes are only ${rounded(low)} to ${rounded(high)}`;
}

/** Warns of daily prices far outside the quotes, which a storage would trade. */
export function swings(
  { firstDay, prices, step }: { firstDay: Day; prices: Float64Array; step: Float64Array },
  quotes: ResolvedQuote[],
  needed: Period,
): string[] {
  const quoted = Float64Array.from(quotes, ({ price }) => price);
  const forced = furthest(step, firstDay, needed, quoted, USUAL_SWING.step);
  if (forced)
    return [
      `To match every quote, the curve goes to ${forced}. A storage would trade that price, so its value may be too high. Check the quotes that overlap there.`,
    ];
  const swung = prices === step ? '' : furthest(prices, firstDay, needed, step, USUAL_SWING.smooth);
  return swung
    ? [
        `The smooth curve swings to ${swung}. A storage would trade that swing, so its value may be too high. Use the step shape.`,
      ]
    : [];
}
