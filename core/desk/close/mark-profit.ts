/** A held contract's profit since its last close, by cause. */
import { z } from 'zod';
import type { IsoDay } from '../../case/days';
import { caseSchema, type Case, type Flow } from '../../case/schema';
import { openCase, ledgerStateOf } from '../../contracts/ledger';
import { accountsOf, balanceOf } from '../../contracts/ledger/accounts';
import { ENGINE_VERSION } from '../../engines/version';
import { splitProfit, type Cause, type Valuer } from '../../scenarios/attribution';
import type { DealPrice } from '../../scenarios/attribution-steps';
import { orProblem } from '../../scenarios/estimates';
import { changesBetween } from './mark-changes';
import type { Nomination } from './nominations';
import { addProfits, NO_PROFIT, profitSchema, type Profit } from '../profit';

const nominationSchema = z.object({ date: z.string(), volume: z.number(), price: z.number() });

/** As much of a mark as the next one reads. */
export const markSchema = z.object({
  case: caseSchema,
  engineVersion: z.string(),
  /** Of the open days, as a valuation gives it; 0 once the contract has finished. */
  value: z.number(),
  sinceStart: profitSchema,
  /** What it advised for the days of its package that had no flow. */
  advice: z.array(nominationSchema).optional(),
});

export interface PreviousMark {
  case: Case;
  engineVersion: string;
  value: number;
  sinceStart: Profit;
  advice?: Nomination[];
}

/** What the workspace knows of the time since the last close. */
export interface Interval {
  previous: PreviousMark;
  /** The last close's case as today's facts give it, with its own model and interest rates. */
  restated?: Case;
  /** The cases of trade dates in between, oldest first. */
  skipped?: Case[];
  dealPrices?: DealPrice[];
}

export interface ProfitSince {
  profit: Profit;
  /** What caused the corrections. */
  changes: string[];
  /** The profit since the start on each skipped trade date. */
  skipped: { date: IsoDay; sinceStart: Profit }[];
  notes: string[];
}

/** Amending the terms is a deal too. */
const PROFIT_PARTS: Record<Cause, keyof Profit> = {
  curve: 'prices',
  model: 'model',
  date: 'time',
  trading: 'trading',
  terms: 'trading',
};
/** A nomination that is rounded by up to this share, or to a whole unit, still follows the advice. */
const ROUNDING = 1e-4;
/** A correction under this share of the amounts is the rounding of sums. */
const DUST = 1e-11;

export function valuationKey({ valuationDate, market, model, contract, engine }: Case): string {
  return JSON.stringify([valuationDate, market, model, contract, engine]);
}

/**
 * A close that advised flows was valued as if they would be done. So recording them afterwards corrects nothing,
 * except by the prices at which they were really dealt.
 */
function withoutAdvisedFlows(restated: Case, advice: Nomination[] = []): { held: Case; dealtBetter: number } {
  const flows = restated.ledger?.flows ?? [];
  const follows = ({ date, volume }: Nomination): boolean => {
    const done = flows.reduce((sum, flow) => (flow.date === date ? sum + flow.volume : sum), 0);
    return Math.abs(done - volume) <= Math.max(ROUNDING * Math.abs(volume), Math.abs(volume) > 100 ? 0.5 : 0);
  };
  const done = advice.filter(({ date }) => flows.some((flow) => flow.date === date));
  if (done.length === 0 || !done.every(follows)) return { held: restated, dealtBetter: 0 };
  const adviceFor = ({ date }: Flow): Nomination | undefined => done.find((each) => each.date === date);
  const withFlows = (kept: Flow[]): Case => ({ ...restated, ledger: { ...restated.ledger, flows: kept } });
  const asAdvised = withFlows(flows.map((flow) => ({ ...flow, price: adviceFor(flow)?.price ?? flow.price })));
  return {
    held: withFlows(flows.filter((flow) => !adviceFor(flow))),
    dealtBetter: balanceOf(accountsOf(restated)) - balanceOf(accountsOf(asAdvised)),
  };
}

/** `valueOpen` values a case without a ledger as the contract is valued now. `total` is the profit since the start. */
export function profitSince(interval: Interval, held: Case, total: number, valueOpen: Valuer): ProfitSince {
  const { previous, restated = previous.case, skipped = [], dealPrices } = interval;
  const known = new Map<string, number>();
  const keyOf = (open: Case): string => valuationKey({ ...open, engine: held.engine });
  if (previous.engineVersion === ENGINE_VERSION)
    orProblem(() => known.set(valuationKey(openCase(previous.case)), previous.value));
  const valueOf: Valuer = (open, at, count) => {
    const value = known.get(keyOf(open));
    return value === undefined
      ? valueOpen(open, at, count)
      : { value, standardError: 0, intrinsic: 0, method: 'lsmc', warnings: [] };
  };
  const totalOf = (each: Case): number =>
    balanceOf(accountsOf(each)) + (ledgerStateOf(each).finished ? 0 : valueOf(openCase(each), 0, 2).value);

  const found: ProfitSince = { profit: NO_PROFIT, changes: [], skipped: [], notes: [] };
  const made = { ...NO_PROFIT };
  const restatement = orProblem(() => {
    if (!interval.restated) return { from: previous.case, amount: 0, changes: [] };
    const { held: unadvised, dealtBetter } = withoutAdvisedFlows(restated, previous.advice);
    const [was, is] = [totalOf(previous.case), totalOf(unadvised) + dealtBetter];
    if (ledgerStateOf(restated).finished) made.time += totalOf(restated) - is;
    else known.set(keyOf(openCase(restated)), is - balanceOf(accountsOf(restated)));
    const amount = Math.abs(is - was) > DUST * (Math.abs(was) + Math.abs(previous.value)) ? is - was : 0;
    const named = Math.abs(dealtBetter) > DUST * Math.abs(was) ? restated : unadvised;
    return { from: restated, amount, changes: amount === 0 ? [] : changesBetween(previous.case, named) };
  });
  if ('problem' in restatement)
    found.notes.push(
      `The last close cannot be worked out again, so corrections are not shown apart: ${restatement.problem}`,
    );
  else found.changes = restatement.changes;

  let from = 'problem' in restatement ? previous.case : restatement.from;
  for (const to of [...skipped, held]) {
    const split = orProblem(() => splitProfit(from, to, valueOf, dealPrices));
    if ('problem' in split) {
      if (to === held) found.notes.push(`The P&L cannot be split by cause: ${split.problem}`);
      continue;
    }
    for (const { causes, amount } of split.parts)
      made[causes.length > 1 ? 'remainder' : PROFIT_PARTS[causes[0]]] += amount;
    made.total = made.prices + made.model + made.time + made.trading + made.remainder;
    if (to === held) found.notes.push(...split.notes);
    else found.skipped.push({ date: to.valuationDate, sinceStart: addProfits([previous.sinceStart, made]) });
    from = to;
  }

  const profit = {
    ...made,
    total: total - previous.sinceStart.total,
    corrections: 'problem' in restatement ? 0 : restatement.amount,
  };
  profit.remainder = profit.total - profit.prices - profit.model - profit.time - profit.trading - profit.corrections;
  if (Math.abs(profit.remainder) < DUST * (Math.abs(total) + Math.abs(previous.value))) profit.remainder = 0;
  return { ...found, profit };
}
