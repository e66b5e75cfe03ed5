import { monthOf, toDay, toIso, type Day } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import type { Case, Flow } from '../../case/schema';
import { QUOTES_FIELD } from '../../market/quotes';
import { finalPayoff, flowsOf, type Flows } from '../contract-types';
import { periodPenalty, periodWarnings, type SchedulePeriod } from '../periods';
import { expectedFutures } from '../spot';
import { expectedIndex, indexMonths, withStrikes } from '../swing/strike-index';
import { termsOverTime, type TermsSpan } from './amendments';
import { openingDate, type LedgerState } from './index';
import type { PastSpot } from './spot';
import type { ScheduleDay, StorageSchedule } from '../storage/schedule';

/** `closing` is a storage's terminal amount, a shortfall penalty or an option's payoff. */
export const CASH_KINDS = ['gas', 'costs', 'fee', 'hedges', 'closing'] as const;
export type CashKind = (typeof CASH_KINDS)[number];

export const CASH_WORDS: Record<CashKind, { label: string }> = {
  gas: { label: 'Gas bought and sold' },
  costs: { label: 'Costs and strike' },
  fee: { label: 'Fee' },
  hedges: { label: 'Hedges settled' },
  closing: { label: 'Penalties and payoffs' },
};

/** Money received, or paid if negative, on a day that may still be ahead. */
export interface Payment {
  kind: CashKind;
  day: Day;
  amount: number;
}

/** A flow may pass its rate by this share before it is remarked on: nominations are rounded. */
const RATE_ROUNDING = 1e-3;

function rateOn({ rates, injectionShare, withdrawalShare }: ScheduleDay, level: number, change: number): number {
  const segment = rates.filter(({ from }) => from <= level).at(-1) ?? rates[0];
  const above = level - segment.from;
  return change > 0
    ? injectionShare * (segment.injection + segment.injectionSlope * above)
    : withdrawalShare * (segment.withdrawal + segment.withdrawalSlope * above);
}

/** `bought` is negative for gas sold. */
function flowPayments({ day, costs, settlementDay }: ScheduleDay, bought: number, price: number): Payment[] {
  const traded = bought * (bought > 0 ? 1 + costs.injectionFuel : 1 - costs.withdrawalFuel);
  return [
    { kind: 'gas', day: settlementDay, amount: -traded * price },
    { kind: 'costs', day, amount: bought > 0 ? -bought * costs.injectionCost : bought * costs.withdrawalCost },
  ];
}

function terminalPayment({ terminal, days }: StorageSchedule, level: number, spot: PastSpot): Payment {
  const { day, settlementDay } = days[days.length - 1];
  const over = level - terminal.target;
  const excess = over > 0 ? Math.max(0, over - (terminal.spare ?? 0)) : over;
  const { spotFactor, penalty } = excess > 0 ? terminal.surplus : terminal.shortfall;
  const traded = spotFactor * excess === 0 ? 0 : spotFactor * excess * spot.on(day, ['the closing stock']);
  return { kind: 'closing', day: settlementDay, amount: traded - penalty * Math.abs(excess) };
}

function breachWarnings(breaches: string[]): string[] {
  const more = breaches.length > 1 ? ` ${figure(breaches.length - 1)} more days break the terms.` : '';
  return breaches.slice(0, 1).map((first) => `${first} Check the ledger: no penalty is counted for it.${more}`);
}

/** The schedule with the strikes of the days up to `lastDay`. An index that is still open is taken at the curve's price. */
function withPastStrikes(
  held: Case,
  schedule: StorageSchedule,
  lastDay: Day,
): { schedule: StorageSchedule; warnings: string[] } {
  const { index, firstDay } = schedule;
  if (!index || lastDay < firstDay) return { schedule, warnings: [] };
  const months = indexMonths(index, { firstDay, lastDay }, held.market.calendar, held.valuationDate);
  const indices = months.map((month) =>
    expectedIndex(month, () => {
      const price = expectedFutures(held)(held.valuationDate, month);
      if (price !== undefined) return price;
      throw inputError(
        `The curve does not price all of ${monthOf(month.firstDay)}, whose index is still open. Add a quote for that month.`,
        QUOTES_FIELD,
      );
    }),
  );
  // The valuation of the open days speaks for its own months.
  const over = months.filter((month) => Math.min(month.lastDay, toDay(held.contract.lastDay)) <= lastDay);
  return { schedule: withStrikes(schedule, months, indices), warnings: over.flatMap(({ warnings }) => warnings) };
}

function periodBreach({ floor, ceiling }: SchedulePeriod, change: number, slack: number, day: Day): string[] {
  const missed = Math.max((floor?.change ?? -Infinity) - change, change - (ceiling?.change ?? Infinity));
  return missed > slack ? [`The period that ended on ${toIso(day)} missed a firm limit by ${figure(missed)}.`] : [];
}

/** Replays the ledger's flows through the terms, a day at a time. Only the days on which these terms held are paid. */
function replay(held: Case, flows: Flows, span: TermsSpan, state: LedgerState, spot: PastSpot): PastCash {
  const [first, last] = [span.from ? toDay(span.from) : -Infinity, span.through ? toDay(span.through) : Infinity];
  const lastPast = Math.min(last, toDay(state.openFrom) - 1, toDay(span.contract.lastDay));
  const { schedule, warnings } = withPastStrikes(held, flows.schedule(openingDate(held)), lastPast);
  const byDay = new Map<Day, Flow[]>();
  for (const flow of held.ledger?.flows ?? [])
    byDay.set(toDay(flow.date), [...(byDay.get(toDay(flow.date)) ?? []), flow]);

  const payments: Payment[] = [];
  const breaches: string[] = [];
  if (flows.sign > 0 && !span.from) {
    payments.push({ kind: 'gas', day: schedule.firstDay, amount: -flows.stock * (held.ledger?.openingPrice ?? 0) });
  }
  let stock = flows.stock;
  let level = schedule.openingStock;
  const openings: number[] = [];
  schedule.days.slice(0, Math.max(0, toDay(state.openFrom) - schedule.firstDay)).forEach((terms, at) => {
    const { day, costs, min, max } = terms;
    const dealt = byDay.get(day) ?? [];
    const volume = dealt.reduce((sum, flow) => sum + flow.volume, 0);
    stock += volume;
    const change = flows.sign * (stock - flows.stockAt(schedule, 0, at + 1)) - level;
    const rate = rateOn(terms, level, change);
    openings.push(level);
    level += change;
    if (day < first || day > last) return;
    const idle = rate > 0 ? Math.max(0, 1 - Math.abs(change) / rate) : 1;
    payments.push(
      ...dealt.flatMap((flow) =>
        flowPayments(terms, flows.sign * flow.volume, flow.price ?? (flow.volume && spot.on(day))),
      ),
    );
    payments.push({ kind: 'costs', day, amount: -costs.holdingCost * level - costs.idleCost * idle });

    const slack = RATE_ROUNDING * Math.max(rate, 1e-3 * schedule.capacity);
    if (Math.abs(change) > rate + slack) {
      breaches.push(`The flow of ${figure(volume)} on ${toIso(day)} is outside what the terms allow in that day.`);
    } else if (level < min.stock - slack || level > max.stock + slack) {
      breaches.push(`The total of ${figure(stock)} on ${toIso(day)} is outside that day's limits.`);
    }
    for (const period of schedule.periods.filter((each) => each.last === at)) {
      const moved = level - openings[period.first];
      payments.push({ kind: 'closing', day, amount: -periodPenalty(period, moved) });
      breaches.push(...periodBreach(period, moved, slack, day));
    }
  });
  if (state.finished && !span.through) payments.push(terminalPayment(schedule, level, spot));
  if (!span.through) warnings.push(...periodWarnings(span.contract, openingDate(held), state.openFrom));
  return { payments, warnings: [...breachWarnings(breaches), ...warnings] };
}

interface PastCash {
  payments: Payment[];
  warnings: string[];
}

/** What the days already dealt with have earned under the terms, the fee apart. */
export function pastCash(held: Case, state: LedgerState, spot: PastSpot): PastCash {
  const { contract } = held;
  const spans = termsOverTime(held).flatMap((span) => {
    const flows = flowsOf(span.contract);
    return flows ? [replay(held, flows, span, state, spot)] : [];
  });
  if (spans.length > 0) {
    return { payments: spans.flatMap(({ payments }) => payments), warnings: spans.flatMap(({ warnings }) => warnings) };
  }
  const amount = state.finished ? finalPayoff(contract) : 0;
  return { payments: [{ kind: 'closing', day: toDay(contract.lastDay), amount }], warnings: [] };
}
