/** Looks for the bad prices that inflate a fit's promise and a back-test's earnings alike. It drops none: real spikes look the same. */
import { toIso, type IsoDay } from '../../case/days';
import { figure } from '../../case/problem';
import { periodLabel } from '../../market/periods';
import { marketHistorySchema, type MarketHistory } from '../../market/prices';
import { historyReadingSchema, markedDates, type MarkedDay } from '../history';
import { startOf } from '../joint/blocks';
import { curveSteps, keyOf, type CurveStep } from '../joint/curve-steps';
import type { Finding } from '../types';
import { filledStretches } from './filled';
import { noisyStretches } from './noise';
import { lonePrints } from './prints';
import { futureSteps, spotSteps, spreadSteps } from './steps';

export const screenRequestSchema = historyReadingSchema.extend({ history: marketHistorySchema });

type Found = Omit<Finding, 'confirmed'>;

export interface Screening {
  findings: Finding[];
  /** One for each kind that has findings which are not confirmed. */
  warnings: string[];
  notes: string[];
}

const LISTED = 3;
const ON_MARKETS = 'In the app, Markets > Price checks shows the days, and can leave them out or confirm them as real.';

/** What such prices do to a value, and what to do about them. */
export const ADVICE: Record<Finding['kind'], { effect: string; check: string }> = {
  'noisy-futures': {
    effect: "Such noise inflates the extrinsic value and the back-test's earnings alike, often many times over.",
    check: 'The prices are probably last trades: import settlement prices in their place.',
  },
  'filled-months': {
    effect:
      'Nobody could trade at such prices, and their false spreads distort the extrinsic value and the back-test alike.',
    check: "Import each month's own settlement prices.",
  },
  'lone-print': {
    effect: "One such price can set the extrinsic value and the back-test's earnings.",
    check: 'Check it against another source, as an error and a real spike look alike.',
  },
};

function span(dates: IsoDay[]): string {
  return dates.length === 1 ? `on ${dates[0]}` : `from ${dates[0]} to ${dates[dates.length - 1]}`;
}

function spotFindings({ spot }: MarketHistory): Found[] {
  const positive = spot.filter(({ price }) => price > 0);
  return lonePrints(spotSteps(positive)).map(({ days }) => {
    const dates = days.map(toIso);
    const [first, last] = [dates[0], dates.at(-1)].map((day) => positive.findIndex(({ date }) => date === day));
    const around = [
      ...(first > 0 ? [`${figure(positive[first - 1].price)} before`] : []),
      ...(last + 1 < positive.length ? [`${figure(positive[last + 1].price)} after`] : []),
    ];
    const seen = `The spot price leaps to ${figure(positive[first].price)} ${span(dates)}, against ${around.join(' and ')}.`;
    return { kind: 'lone-print', prices: 'spot', dates, seen };
  });
}

function futuresPrints(steps: CurveStep[]): Found[] {
  const outrights = lonePrints(futureSteps(steps));
  const spreads = lonePrints(spreadSteps(steps)).filter(
    ({ days }) => !outrights.some((print) => print.days[0] === days[0]),
  );
  const products = new Map(steps.flatMap((step) => step.products.map((product) => [keyOf(product), product] as const)));
  return [...outrights, ...spreads].map((print) => {
    const { start = 0, months = 1 } = products.get(print.key) ?? {};
    const name = periodLabel({ firstDay: startOf(start), lastDay: startOf(start + months) - 1 });
    const what = outrights.includes(print) ? `The ${name} future` : `The spread of ${name} to the product before it`;
    const dates = print.days.map(toIso);
    const seen = `${what} ${print.move > 0 ? 'leaps' : 'drops'} by ${figure(Math.round(100 * Math.abs(Math.expm1(print.move))))}% ${span(dates)}, far out of line with the days around.`;
    return { kind: 'lone-print', prices: 'futures', dates, seen };
  });
}

function futuresFindings({ curves }: MarketHistory): Found[] {
  const steps = curveSteps(curves);
  const datesOf = ({ first, last }: { first: number; last: number }): IsoDay[] =>
    [steps[first].from, ...steps.slice(first, last + 1).map(({ day }) => day)].map(toIso);
  const noisy = noisyStretches(spreadSteps(steps)).map((stretch): Found => {
    const dates = datesOf(stretch);
    const seen = `The futures are noisy ${span(dates)}: a change in the spread between neighbouring months tends to reverse on the next day (rank correlation ${stretch.correlation.toFixed(2)}).`;
    return { kind: 'noisy-futures', prices: 'futures', dates, seen };
  });
  const filled = filledStretches(steps).map((stretch): Found => {
    const dates = datesOf(stretch);
    const how =
      stretch.how === 'copied' ? 'repeat the price of the month before' : 'lie exactly halfway between two months';
    const seen = `Some futures were filled in from their neighbours ${span(dates)}: day after day, they ${how}.`;
    return { kind: 'filled-months', prices: 'futures', dates, seen };
  });
  return [...noisy, ...filled, ...futuresPrints(steps)];
}

function listed(findings: Finding[]): string {
  const more = findings.length - LISTED;
  const seen = findings.slice(0, LISTED).map((finding) => finding.seen);
  return [...seen, ...(more > 0 ? [`There ${more === 1 ? 'is' : 'are'} ${figure(more)} more like this.`] : [])].join(
    ' ',
  );
}

/** `history` is as `pricesToFit` gives it. */
export function screenHistory(history: MarketHistory, confirmed: MarkedDay[] = []): Screening {
  const real = { spot: markedDates(confirmed, 'spot'), futures: markedDates(confirmed, 'futures') };
  const findings = [...futuresFindings(history), ...spotFindings(history)].map((found) => ({
    ...found,
    confirmed: found.dates.every((date) => real[found.prices].has(date)),
  }));
  const kept = findings.filter((finding) => finding.confirmed);
  return {
    findings,
    warnings: Object.entries(ADVICE).flatMap(([kind, { effect, check }]) => {
      const open = findings.filter((finding) => finding.kind === kind && !finding.confirmed);
      return open.length > 0 ? [`${listed(open)} ${effect} ${check} ${ON_MARKETS}`] : [];
    }),
    notes: kept.length > 0 ? [`${listed(kept)} These prices were confirmed as real, and are used.`] : [],
  };
}
