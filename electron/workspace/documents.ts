import { z } from 'zod';
import { LIMITS } from '../../core/case/limits';
import type { Case, Contract, Market, Model } from '../../core/case/schema';
import type { Valuation } from '../../core/engines/results';
import type { ModelOrigin } from '../../core/calibration/types';
import type { ScenarioBody } from '../../core/scenarios/schema';

export const DOCUMENT_KINDS = ['contract', 'curve', 'model', 'scenario'] as const;
export type DocumentKind = (typeof DOCUMENT_KINDS)[number];

/** What each kind of document holds. A curve carries its whole market: rates, spread, currency and unit. */
export interface DocumentBodies {
  /** `setup` is the curve, the model and the date that the Valuation screen picks along with the contract. */
  contract: { contract: Contract; setup?: { curveId: number; modelId: number; valuationDate: string } };
  curve: { market: Market };
  model: { model: Model; origin?: ModelOrigin };
  scenario: ScenarioBody;
}

export interface WorkspaceDocument<Kind extends DocumentKind = DocumentKind> {
  id: number;
  kind: Kind;
  name: string;
  body: DocumentBodies[Kind];
  /** True for a shipped example until the user changes its body. */
  illustrative: boolean;
  /** An ISO timestamp. */
  updatedAt: string;
}

const source = z.strictObject({ id: z.int().optional(), name: z.string().max(LIMITS.nameLength) });

/** The documents that a case was put together from, as they were named at the time. */
export const sourcesSchema = z.strictObject({ contract: source, curve: source, model: source });
export type ValuationSources = z.infer<typeof sourcesSchema>;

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

/** Complete by itself: later edits to its documents do not touch it, and `case` values to the same number. */
export interface StoredValuation extends ValuationSummary {
  case: Case;
  result: Valuation;
}
