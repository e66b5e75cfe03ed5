import type { IsoDay } from '../../../../core/case/days';
import type { Problem } from '../../../../core/case/problem';
import type { Ledger } from '../../../../core/case/schema';
import { deliveriesOf } from '../../../../core/contracts/ledger/hedges';
import { problemsOf } from '../../../ui/fields/problems';

/** What is wrong with the hedges of a ledger whose shape is right. The flows are checked with the terms. */
export function ledgerProblems(ledger: Ledger | undefined, valuationDate: IsoDay): Problem[] {
  return problemsOf(() => deliveriesOf({ ledger, valuationDate }));
}
