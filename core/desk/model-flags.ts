import type { Case } from '../case/schema';
import type { CaseParts, Flag } from './parts';

/** What a user should know of the model behind a value. */
export function modelFlags(parts: CaseParts, valued: Case): Flag[] {
  return parts.model?.illustrative && valued.ledger
    ? [{ kind: 'example-model', label: 'Example model', message: 'The model is an example, with made-up figures.' }]
    : [];
}
