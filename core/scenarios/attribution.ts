import { z } from 'zod';
import { inputError } from '../case/problem';
import { caseSchema, DEFAULTS, type Case } from '../case/schema';
import { openCase, ledgerStateOf } from '../contracts/ledger';
import { accountsOf, balanceOf } from '../contracts/ledger/accounts';
import { partOf, type EngineContext } from '../engines/context';
import type { ValueEstimate } from '../engines/results';
import { combine, estimate, orProblem, sharedEngine } from './estimates';
import { partsOf, type AttributionPart, type Hybrid } from './attribution-orders';
import { heldPair } from './attribution-ledgers';
import { stepsBetween, type Cause, type DealPrice } from './attribution-steps';

export type { Cause };

const runSchema = z.strictObject({ case: caseSchema, value: z.number() });
export const attributionRequestSchema = z.strictObject({
  before: runSchema,
  after: runSchema,
  /** Where the stock moved and no ledger says at what price, count the gas at the earlier curve's. */
  withCash: z.boolean().optional(),
});

export type AttributionRequest = z.infer<typeof attributionRequestSchema>;

/** The parts and the remainder add up to the change. */
export interface Attribution {
  change: number;
  /** Where gas moved or hedges are held, the change is a profit. This much of it is cash, hedges and fee, not value. */
  cash?: number;
  parts: AttributionPart[];
  /** What is owed to the two runs' own methods, settings and simulation noise. */
  remainder: number;
  method: ValueEstimate['method'];
  notes: string[];
}

type Split = Pick<Attribution, 'parts' | 'notes'>;

/** Values a case without a ledger, as the `at`th of `count` valuations. */
export type Valuer = (open: Case, at: number, count: number) => ValueEstimate;

/** Fewer than a valuation takes: there are up to sixteen mixes, and their differences are far less noisy than a value. */
const PATHS = 4_000;
const CASE_KEYS = { curve: 'market', model: 'model', terms: 'contract', date: 'valuationDate' } as const;

function leftOut(problems: string[]): string[] {
  const opening = "Some mixes of the two runs' inputs cannot be valued and are left out";
  return problems.slice(0, 1).map((first) => `${opening}. One of them: ${first}`);
}

function differ(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) !== JSON.stringify(other);
}

function splitValue(before: Case, after: Case, valueOf: Valuer): Split {
  const changed = (Object.keys(CASE_KEYS) as (keyof typeof CASE_KEYS)[]).filter((cause) =>
    differ(before[CASE_KEYS[cause]], after[CASE_KEYS[cause]]),
  );
  const count = 2 ** changed.length;
  const hybrids: Hybrid[] = [];
  const problems: string[] = [];
  for (let taken = 0; taken < count; taken++) {
    const keys = changed.filter((_, bit) => taken & (1 << bit)).map((cause) => CASE_KEYS[cause]);
    const hybrid: Case = { ...before, ...Object.fromEntries(keys.map((key) => [key, after[key]])) };
    const value = (): ValueEstimate => valueOf(hybrid, taken, count);
    const found = taken === 0 || taken === count - 1 ? value() : orProblem(value);
    if ('problem' in found) problems.push(found.problem);
    else hybrids.push({ taken, estimate: found });
  }
  return { parts: partsOf(hybrids, changed), notes: leftOut(problems) };
}

/** A step that moves less than this share of the whole has changed only how the case is written. */
const DUST = 1e-11;
/** A change within this many of a value's standard errors may be the simulation's alone. */
const NOISE = 2;
const NOTHING: ValueEstimate = { value: 0, standardError: 0, intrinsic: 0, method: 'intrinsic', warnings: [] };

/**
 * The profit between two held cases, cash included. Deals, days and prices come in one order only, so there is no
 * averaging over orders, and on an ordinary morning only one of the steps is a case that has not been valued already.
 */
export function splitProfit(before: Case, after: Case, valueOf: Valuer, dealPrices?: DealPrice[]): Split {
  if (after.valuationDate < before.valuationDate) {
    const { parts, notes } = splitProfit(after, before, valueOf);
    return { parts: parts.map((part) => ({ ...part, amount: -part.amount })), notes };
  }
  const inputs = ({ valuationDate, market, model, contract, ledger = {} }: Case): unknown[] => {
    const { flows = [], hedges = [], spotPrices = [] } = ledger;
    const rest = [ledger.openingDate, ledger.openingPrice, ledger.finalSettlements, ledger.earlierTerms];
    return [valuationDate, market, model, contract, flows, hedges, spotPrices, ...rest];
  };
  const steps = stepsBetween(before, after, dealPrices).filter(({ held }, at, all) =>
    differ(inputs(held), inputs(all[at - 1]?.held ?? before)),
  );
  const totalOf = (held: Case, at: number): ValueEstimate => {
    const balance = balanceOf(accountsOf(held));
    const open = ledgerStateOf(held).finished ? NOTHING : valueOf(openCase(held), at, steps.length + 1);
    return { ...open, value: open.value + balance };
  };

  const moves = new Map<string, { causes: Cause[]; terms: [number, ValueEstimate][] }>();
  const problems: string[] = [];
  let from = totalOf(before, 0);
  let causes: Cause[] = [];
  for (const [at, step] of steps.entries()) {
    const to = at === steps.length - 1 ? totalOf(step.held, at + 1) : orProblem(() => totalOf(step.held, at + 1));
    // A simulation that starts a day later has other noise. That is no trader's doing, and the next day takes it back.
    const isNoise = step.nominates && 'value' in to && Math.abs(to.value - from.value) < NOISE * to.standardError;
    const cause = isNoise ? 'date' : step.cause;
    if (!causes.includes(cause)) causes.push(cause);
    if ('problem' in to) {
      problems.push(to.problem);
      continue;
    }
    const terms = moves.get(causes.join())?.terms ?? [];
    moves.set(causes.join(), { causes, terms: [...terms, [1, to], [-1, from]] });
    [from, causes] = [to, []];
  }
  const parts = [...moves.values()].map((move) => ({ causes: move.causes, ...combine(move.terms) }));
  return {
    parts: parts.filter(({ amount }) => Math.abs(amount) > DUST * Math.abs(from.value)),
    notes: leftOut(problems),
  };
}

function checkComparable(cases: Case[]): void {
  const [was, is] = cases.map(({ market }) => market.currency ?? DEFAULTS.currency);
  if (was !== is) throw inputError(`One run is in ${was} and the other in ${is}, so their values cannot be compared.`);
}

/** How much of the change between two runs comes from the curve, the model, the terms, the date and the deals done. */
export function attributeChange(request: AttributionRequest, context: EngineContext): Attribution {
  const { before, after } = request;
  const cases = [before.case, after.case];
  checkComparable(cases);
  const bothIntrinsic = cases.every(({ engine }) => engine?.method === 'intrinsic');
  const held = heldPair(before.case, after.case, request.withCash ?? false);
  // A day's profit is small beside the value, so its few steps are valued as the later run was, and as the book does.
  const engine = held
    ? after.case.engine
    : sharedEngine(cases, {
        paths: PATHS,
        seed: after.case.engine?.seed,
        ...(bothIntrinsic && { method: 'intrinsic' }),
      });
  let method = NOTHING.method;
  const valueOf: Valuer = (open, at, count) => {
    const found = estimate({ ...open, engine }, partOf(context, at / count, (at + 1) / count));
    method = found.method;
    return found;
  };

  const { parts, notes } = held
    ? splitProfit(held.cases[0], held.cases[1], valueOf)
    : splitValue(openCase(before.case), openCase(after.case), valueOf);
  const cash = held && balanceOf(accountsOf(held.cases[1])) - balanceOf(accountsOf(held.cases[0]));
  const change = after.value - before.value + (cash ?? 0);
  return {
    change,
    ...(held && { cash }),
    parts,
    remainder: change - parts.reduce((sum, { amount }) => sum + amount, 0),
    method,
    notes: [...(held?.notes ?? []), ...notes],
  };
}
