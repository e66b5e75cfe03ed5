import { z } from 'zod';
import { LIMITS } from '../../core/case/limits';
import { isoDaySchema, type Case, type Model } from '../../core/case/schema';
import type { ContractRecord } from '../../core/desk/assemble';
import type { Flag } from '../../core/desk/assemble-flags';
import { documentIdSchema, type Hub } from '../../core/desk/hub';
import type { Valuation } from '../../core/engines/results';
import type { ModelOrigin } from '../../core/calibration/types';
import type { ScenarioBody } from '../../core/scenarios/schema';

export const DOCUMENT_KINDS = ['contract', 'hub', 'model', 'scenario'] as const;
export type DocumentKind = (typeof DOCUMENT_KINDS)[number];

/** How `curve-requests.ts` last bound a contract. It is kept to be handed back, and nothing else reads it. */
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
  /** What stood beside the value. */
  flags?: Flag[];
}
