import type { Case } from '../../../core/case/schema';
import type { Dial } from '../../ui/inputs/dials';
import type { Outcome, StudyResult } from '../../../core/scenarios/results';
import type { DialName } from '../../../core/scenarios/schema';

/** What each of the views under the sliders is given. */
export interface ViewProps {
  base: Case;
  dials: Record<DialName, Dial>;
  currency: string;
  result: StudyResult | undefined;
  /** The outcome of the shocks as they stand on the sliders. */
  sliders: Outcome | undefined;
  /** What to say in place of a chart while there is no result. */
  waiting: string;
}
