/** Opening a run of the history. That of an earlier close keeps only its figures, so its details are worked out again. */
import { figure } from '../../../core/case/problem';
import type { StoredValuation } from '../documents';
import { closeOfRun } from '../store/mark-store';
import { addDetails, getValuation, summaryAlone } from '../store/valuation-store';
import type { Desk } from './desk';

export async function openRun(desk: Desk, id: number): Promise<StoredValuation> {
  const summary = summaryAlone(desk.connection, id);
  const close = summary && closeOfRun(desk.connection, summary);
  if (summary && close) {
    const valued = { ...close.case, engine: { ...close.case.engine, seed: summary.seed } };
    const result = await desk.run('value', valued);
    const differs = `These details were worked out again by a newer engine. The close reported a value of ${figure(summary.value)}.`;
    const warnings = result.engineVersion === summary.engineVersion ? result.warnings : [differs, ...result.warnings];
    addDetails(desk.connection, id, { case: valued, result: { ...result, warnings }, flags: close.flags });
  }
  return getValuation(desk.connection, id);
}
