import type { Case } from '../../../core/case/schema';
import { useDocuments } from '../../stores/documents';
import { useNavigation } from '../../stores/navigation';
import { useSelection } from '../../stores/selection';

/** Adds the case's contract, curve and model to the workspace, and sets the Valuation screen to value it as it is. */
export async function adoptCase(input: Case, name: string): Promise<void> {
  const documents = useDocuments();
  const selection = useSelection();
  const curve = await documents.create('curve', name, { market: input.market });
  const model = await documents.create('model', name, { model: input.model });
  const setup = { curveId: curve.id, modelId: model.id, valuationDate: input.valuationDate };
  const contract = await documents.create('contract', name, { contract: input.contract, setup });
  selection.contractId = contract.id;
  selection.engine = input.engine ?? {};
  useNavigation().screen = 'valuation';
}
