import { toDay, toIso, type Day } from '../../case/days';
import { figure } from '../../case/problem';
import type { Case, Flow } from '../../case/schema';
import { finalPayoff, flowsOf, type Flows } from '../contract-types';
import { termsOverTime, type TermsSpan } from './amendments';
import { openingDate, type Standing } from './index';
import type { PastSpot } from './spot';
import type { ScheduleDay, StorageSchedule } from '../storage/schedule';

/** `closing` is a storage's terminal amount, a swing's shortfall penalty or an option's payoff. */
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
  const excess = level - terminal.target;
  const { spotFactor, penalty } = excess > 0 ? terminal.surplus : terminal.shortfall;
  const traded = spotFactor * excess === 0 ? 0 : spotFactor * excess * spot.on(day, ['the closing stock']);
  return { kind: 'closing', day: settlementDay, amount: traded - penalty * Math.abs(excess) };
}

function breachWarnings(breaches: string[]): string[] {
  const more = breaches.length > 1 ? ` ${figure(breaches.length - 1)} more days break the terms.` : '';
  return breaches.slice(0, 1).map((first) => `${first} Check the ledger: no penalty is counted for it.${more}`);
}

/** Replays the ledger's flows through the terms, a day at a time. Only the days on which these terms held are paid. */
function replay(held: Case, flows: Flows, span: TermsSpan, standing: Standing, spot: PastSpot): PastCash {
  const schedule = flows.schedule(openingDate(held));
  const byDay = new Map<Day, Flow[]>();
  for (const flow of held.ledger?.flows ?? [])
    byDay.set(toDay(flow.date), [...(byDay.get(toDay(flow.date)) ?? []), flow]);

  const payments: Payment[] = [];
  const breaches: string[] = [];
  const [first, last] = [span.from ? toDay(span.from) : -Infinity, span.through ? toDay(span.through) : Infinity];
  if (flows.sign > 0 && !span.from) {
    payments.push({ kind: 'gas', day: schedule.firstDay, amount: -flows.stock * (held.ledger?.openingPrice ?? 0) });
  }
  let stock = flows.stock;
  let level = schedule.openingStock;
  schedule.days.slice(0, Math.max(0, toDay(standing.openFrom) - schedule.firstDay)).forEach((terms, at) => {
    const { day, costs, min, max } = terms;
    const dealt = byDay.get(day) ?? [];
    const volume = dealt.reduce((sum, flow) => sum + flow.volume, 0);
    stock += volume;
    const change = flows.sign * (stock - flows.stockAt(schedule, 0, at + 1)) - level;
    const rate = rateOn(terms, level, change);
    level += change;
    if (day < first || day > last) return;
    const idle = rate > 0 ? Math.max(0, 1 - Math.abs(change) / rate) : 1;
    payments.push(
      ...dealt.flatMap((flow) => flowPayments(terms, flows.sign * flow.volume, flow.price ?? spot.on(day))),
    );
    payments.push({ kind: 'costs', day, amount: -costs.holdingCost * level - costs.idleCost * idle });

    const slack = RATE_ROUNDING * Math.max(rate, 1e-3 * schedule.capacity);
    if (Math.abs(change) > rate + slack) {
      breaches.push(`The flow of ${figure(volume)} on ${toIso(day)} is outside what the terms allow in that day.`);
    } else if (level < min.stock - slack || level > max.stock + slack) {
      breaches.push(`The total of ${figure(stock)} on ${toIso(day)} is outside that day's limits.`);
    }
  });
  if (standing.finished && !span.through) payments.push(terminalPayment(schedule, level, spot));
  return { payments, warnings: breachWarnings(breaches) };
}

interface PastCash {
  payments: Payment[];
  warnings: string[];
}

/** What the days already dealt with have earned under the terms, the fee apart. */
export function pastCash(held: Case, standing: Standing, spot: PastSpot): PastCash {
  const { contract } = held;
  const spans = termsOverTime(held).flatMap((span) => {
    const flows = flowsOf(span.contract);
    return flows ? [replay(held, flows, span, standing, spot)] : [];
  });
  if (spans.length > 0) {
    return { payments: spans.flatMap(({ payments }) => payments), warnings: spans.flatMap(({ warnings }) => warnings) };
  }
  const amount = standing.finished ? finalPayoff(contract) : 0;
  return { payments: [{ kind: 'closing', day: toDay(contract.lastDay), amount }], warnings: [] };
}
