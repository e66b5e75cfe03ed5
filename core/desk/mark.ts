import { z } from 'zod';
import type { IsoDay } from '../case/days';
import { caseSchema, DEFAULTS, type Case } from '../case/schema';
import { openCase } from '../contracts/ledger';
import { accountsOf } from '../contracts/ledger/accounts';
import { partOf, type EngineContext } from '../engines/context';
import type { Valuation, ValueEstimate } from '../engines/results';
import { valueCase } from '../engines/value-case';
import { ENGINE_VERSION } from '../engines/version';
import { splitProfit, type Cause, type Valuer } from '../scenarios/attribution';
import { estimate, orProblem } from '../scenarios/estimates';
import { ledgerRemarks, positionOf, withPosition, type HeldValuation, type Position } from './position';
import { addProfits, NO_PROFIT, profitSchema, type Profit } from './profit';

/** As much of a mark as the next one reads. */
export const markSchema = z.looseObject({
  case: caseSchema,
  engineVersion: z.string(),
  /** Of the open days, as a valuation gives it; 0 once the contract has finished. */
  value: z.number(),
  sinceStart: profitSchema,
});

export const markRequestSchema = z.strictObject({
  case: caseSchema,
  /** The contract's last mark of an earlier date. */
  previous: markSchema.optional(),
});

type Previous = Pick<z.infer<typeof markSchema>, 'case' | 'engineVersion' | 'value' | 'sinceStart'>;

/** A held contract's record of one valuation date. */
export type Mark = Previous & {
  standardError: number;
  position: Position;
  /** The date of the last mark, which `profit` runs from. A first mark has none. */
  since?: IsoDay;
  profit: Profit;
  warnings: string[];
  notes: string[];
};

/** Amending the terms is a deal too. */
const PROFIT_PARTS: Record<Cause, keyof typeof NO_PROFIT> = {
  curve: 'prices',
  model: 'model',
  date: 'time',
  trading: 'trading',
  terms: 'trading',
};

const KEPT_VALUATIONS = 64;
/** Oldest first. Recording a hedge changes no valuation, so marking again after it costs nothing. */
const kept = new Map<string, Valuation>();

function keyOf({ valuationDate, market, model, contract, engine }: Case): string {
  return JSON.stringify([valuationDate, market, model, contract, engine]);
}

function valuationOf(held: Case, context: EngineContext): Valuation {
  const key = keyOf(openCase(held));
  const known = kept.get(key);
  // The fee is not part of the open case once today's flow is recorded.
  const valuation = known && known.fee === accountsOf(held).fee ? known : valueCase(held, context);
  kept.set(key, valuation);
  for (const oldest of [...kept.keys()].slice(0, -KEPT_VALUATIONS)) kept.delete(oldest);
  return { ...valuation, name: held.name };
}

/** Every step is valued as the contract now is, so the two ends are the marks themselves unless the engine has changed. */
function profitSince(
  previous: Previous,
  held: Case,
  total: number,
  context: EngineContext,
): Pick<Mark, 'profit' | 'notes'> {
  const marked = orProblem(() => keyOf(openCase(previous.case)));
  const valueOf: Valuer = (open, at, count): ValueEstimate => {
    const valued = { ...open, engine: held.engine };
    if (keyOf(valued) === marked && previous.engineVersion === ENGINE_VERSION) {
      return { value: previous.value, standardError: 0, intrinsic: 0, method: 'lsmc', warnings: [] };
    }
    return kept.get(keyOf(valued)) ?? estimate(valued, partOf(context, at / count, (at + 1) / count));
  };
  const split = orProblem(() => splitProfit(previous.case, held, valueOf));
  const { parts, notes } =
    'problem' in split ? { parts: [], notes: [`The profit cannot be split: ${split.problem}`] } : split;
  const profit = { ...NO_PROFIT, total: total - previous.sinceStart.total };
  profit.remainder = profit.total;
  for (const { causes, amount } of parts) {
    if (causes.length > 1) continue;
    profit[PROFIT_PARTS[causes[0]]] += amount;
    profit.remainder -= amount;
  }
  return { profit, notes };
}

function inSameMoney(...cases: Case[]): boolean {
  return new Set(cases.map(({ market }) => market.currency ?? DEFAULTS.currency)).size === 1;
}

/** Values a held contract, and splits its profit since the previous mark. A finished one has a mark but no valuation. */
export function markCase(
  request: { case: Case; previous?: Previous },
  context: EngineContext,
): { mark: Mark; valuation?: HeldValuation } {
  const held = { ...request.case, ledger: request.case.ledger ?? {} };
  const previous = request.previous && inSameMoney(request.previous.case, held) ? request.previous : undefined;
  const share = previous ? 0.6 : 1;
  const accounts = accountsOf(held);
  const valuation = accounts.finished
    ? undefined
    : withPosition(held, accounts, valuationOf(held, partOf(context, 0, share)));
  const position = valuation?.position ?? positionOf(held, accounts, undefined);
  const { warnings, notes = [] } = valuation ?? ledgerRemarks(accounts);
  const split = previous
    ? profitSince(previous, held, position.total, partOf(context, share, 1))
    : { profit: { ...NO_PROFIT, total: position.total, firstMark: position.total }, notes: [] };
  const mark: Mark = {
    case: held,
    engineVersion: ENGINE_VERSION,
    value: valuation?.value ?? 0,
    standardError: valuation?.standardError ?? 0,
    position,
    since: previous?.case.valuationDate,
    profit: split.profit,
    sinceStart: addProfits([previous?.sinceStart ?? NO_PROFIT, split.profit]),
    warnings,
    notes: [...notes, ...split.notes],
  };
  return { mark, valuation };
}
