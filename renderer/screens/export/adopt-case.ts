import type { Case } from '../../../core/case/schema';
import { request } from '../../bridge/client';
import { plain } from '../../bridge/plain';
import { useDocuments } from '../../stores/documents';
import { useNavigation } from '../../stores/navigation';
import { usePrices } from '../../stores/prices';
import { useSelection } from '../../stores/selection';

/** Adds the case as a contract with a hub and a model of its own, and opens it. */
export async function adoptCase(input: Case, name: string): Promise<void> {
  const { change, unusedName } = useDocuments();
  const names = {
    contract: unusedName('contract', name),
    hub: unusedName('hub', name),
    model: unusedName('model', name),
  };
  const contractId = await change(() => request('contracts.adoptCase', { case: plain(input), names }));
  await usePrices().load();
  useSelection().contractId = contractId;
  useNavigation().screen = 'valuation';
}
