import { z } from 'zod';
import type { Bid } from '../../core/backtest/bid/types';
import type { Backtest, BacktestOptions } from '../../core/backtest/types';
import { LIMITS } from '../../core/case/limits';
import { isoDaySchema, modelSchema, type Case, type Model } from '../../core/case/schema';
import { contractRecordSchema, flagSchema, type ContractRecord, type Flag } from '../../core/desk/parts';
import { documentIdSchema, hubSchema, type Hub } from '../../core/desk/hub';
import type { Valuation } from '../../core/engines/results';
import { modelOriginSchema, type ModelOrigin } from '../../core/calibration/types';
import { scenarioBodySchema, type ScenarioBody } from '../../core/scenarios/schema';

export const DOCUMENT_KINDS = ['contract', 'hub', 'model', 'scenario'] as const;
export type DocumentKind = (typeof DOCUMENT_KINDS)[number];

/** How `released/curves.ts` last bound a contract. It is kept to be handed back, and nothing else reads it. */
export const setupSchema = z.strictObject({
  curveId: documentIdSchema,
  modelId: documentIdSchema,
  valuationDate: isoDaySchema,
});
export type Setup = z.infer<typeof setupSchema>;

/** What each kind of document holds. */
export interface DocumentBodies {
  contract: ContractRecord & { setup?: Setup };
  hub: Hub;
  model: { model: Model; origin?: ModelOrigin };
  scenario: ScenarioBody;
}

/** The shape alone, so that terms which cannot be met yet can still be saved. */
export const BODY_SCHEMAS: { [Kind in DocumentKind]: z.ZodType<DocumentBodies[Kind]> } = {
  contract: contractRecordSchema.extend({ setup: setupSchema.optional() }),
  hub: hubSchema,
  model: z.strictObject({ model: modelSchema, origin: modelOriginSchema.optional() }),
  scenario: scenarioBodySchema,
};

export const documentNameSchema = z
  .string()
  .max(LIMITS.nameLength)
  .refine((name) => name.trim() !== '', 'must not be empty');

export interface WorkspaceDocument<Kind extends DocumentKind = DocumentKind> {
  id: number;
  kind: Kind;
  name: string;
  body: DocumentBodies[Kind];
  /** True for a shipped example until the user changes its figures. */
  illustrative: boolean;
  /** An ISO timestamp. */
  updatedAt: string;
}

const source = z.strictObject({ id: z.int().optional(), name: z.string().max(LIMITS.nameLength) });

/** The documents that a case was put together from, as they were named at the time. `curve` is the hub. */
export const sourcesSchema = z.strictObject({ contract: source, curve: source, model: source });
export type ValuationSources = z.infer<typeof sourcesSchema>;

const MOST_FLAGS = 20;
export const flagsSchema = z.array(flagSchema).max(MOST_FLAGS).optional();

export interface ValuationSummary {
  id: number;
  /** An ISO timestamp. */
  createdAt: string;
  sources: ValuationSources;
  contractType: Valuation['contractType'];
  valuationDate: string;
  method: Valuation['method'];
  value: number;
  standardError: number;
  intrinsic: number;
  currency: string;
  seed: number;
  engineVersion: string;
}

/** The settings and the hub's history with which a bid or a back-test was worked out. */
export interface StudyBasis extends BacktestOptions {
  pricesKey: string;
}

/** Complete by itself: later edits to its documents do not touch it, and `case` values to the same number. */
export interface StoredValuation extends ValuationSummary {
  case: Case;
  result: Valuation;
  /** What stood beside the value. */
  flags?: Flag[];
  bid?: Bid & { basis: StudyBasis };
  backtest?: Backtest & { basis: StudyBasis };
}
