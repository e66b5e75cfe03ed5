import type { Problem } from '../../../../core/case/problem';
import type { Ledger } from '../../../../core/case/schema';
import { checkHedges } from '../../../../core/contracts/ledger/hedges';
import { problemsOf } from '../../../ui/fields/problems';

/** What is wrong with the hedges of a ledger whose shape is right. The flows are checked with the terms. */
export function ledgerProblems(ledger: Ledger | undefined): Problem[] {
  return problemsOf(() => checkHedges(ledger));
}
