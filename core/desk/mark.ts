/** One held contract's close of one trade date. */
import { z } from 'zod';
import type { IsoDay } from '../case/days';
import { LIMITS } from '../case/limits';
import { caseSchema, DEFAULTS, type Case } from '../case/schema';
import { openCase } from '../contracts/ledger';
import { accountsOf } from '../contracts/ledger/accounts';
import { partOf, type EngineContext } from '../engines/context';
import type { Valuation } from '../engines/results';
import { ENGINE_VERSION } from '../engines/version';
import type { Valuer } from '../scenarios/attribution';
import { dealPriceSchema } from '../scenarios/attribution-steps';
import { estimateBeside } from '../scenarios/comparison';
import { estimate } from '../scenarios/estimates';
import {
  markSchema,
  profitSince,
  valuationKey,
  type Interval,
  type PreviousMark,
  type ProfitSince,
} from './close/mark-profit';
import { ledgerRemarks, positionOf, valueOpenDays, withPosition, type HeldValuation, type Position } from './position';
import { addProfits, NO_PROFIT } from './profit';

export const MOST_SKIPPED_DAYS = 12;

export const markRequestSchema = z.strictObject({
  case: caseSchema,
  /** The contract's last mark of an earlier date. */
  previous: markSchema.optional(),
  restated: caseSchema.optional(),
  skipped: z.array(caseSchema).max(MOST_SKIPPED_DAYS).optional(),
  dealPrices: z.array(dealPriceSchema).max(LIMITS.datedRows).optional(),
});

export type MarkRequest = Partial<Interval> & { case: Case };

export type Mark = PreviousMark &
  ProfitSince & {
    standardError: number;
    position: Position;
    /** The date of the last mark, which `profit` runs from. A first mark has none. */
    since?: IsoDay;
    warnings: string[];
  };

const KEPT_VALUATIONS = 64;
/** Oldest first. Recording a hedge changes no valuation, so marking again after it costs nothing. */
const kept = new Map<string, { fee: number; valuation: Valuation }>();

function valuationOf(held: Case, fee: number, context: EngineContext): Valuation {
  const key = valuationKey(openCase(held));
  const known = kept.get(key);
  // The fee is not part of the open case once its first day has moved.
  const valuation = known?.fee === fee ? known.valuation : valueOpenDays(held, context);
  kept.set(key, { fee, valuation });
  for (const oldest of [...kept.keys()].slice(0, -KEPT_VALUATIONS)) kept.delete(oldest);
  return { ...valuation, name: held.name };
}

function inSameMoney(...cases: Case[]): boolean {
  return new Set(cases.map(({ market }) => market.currency ?? DEFAULTS.currency)).size === 1;
}

/** Every step of the split is valued as the contract now is. Their number is not known, so progress only nears its end. */
function valuerFor(held: Case, valuation: Valuation | undefined, context: EngineContext): Valuer {
  let done = 0;
  return (open) => {
    const valued = { ...open, engine: held.engine };
    const known = kept.get(valuationKey(valued))?.valuation;
    if (known) return known;
    const part = partOf(context, 1 - 1 / ++done, 1 - 1 / (done + 1));
    return valuation ? estimateBeside(valued, openCase(held), valuation, part) : estimate(valued, part);
  };
}

/** Values a held contract, and splits its profit since the previous mark. A finished one has a mark but no valuation. */
export function markCase(request: MarkRequest, context: EngineContext): { mark: Mark; valuation?: HeldValuation } {
  const held = { ...request.case, ledger: request.case.ledger ?? {} };
  const previous = request.previous && inSameMoney(request.previous.case, held) ? request.previous : undefined;
  const share = previous ? 0.5 : 1;
  const accounts = accountsOf(held);
  const valuation = accounts.finished
    ? undefined
    : withPosition(held, accounts, valuationOf(held, accounts.fee, partOf(context, 0, share)));
  const position = valuation?.position ?? positionOf(held, accounts, undefined);
  const { warnings, notes = [] } = valuation ?? ledgerRemarks(accounts);
  const first = { ...NO_PROFIT, total: position.total, firstMark: position.total };
  const split = previous
    ? profitSince({ ...request, previous }, held, position.total, valuerFor(held, valuation, partOf(context, share, 1)))
    : { profit: first, changes: [], skipped: [], notes: [] };
  const mark: Mark = {
    ...split,
    case: held,
    engineVersion: ENGINE_VERSION,
    value: valuation?.value ?? 0,
    standardError: valuation?.standardError ?? 0,
    position,
    advice: position.nominations,
    since: previous?.case.valuationDate,
    sinceStart: { ...addProfits([previous?.sinceStart ?? NO_PROFIT, split.profit]), total: position.total },
    warnings,
    notes: [...notes, ...split.notes],
  };
  return { mark, valuation };
}
