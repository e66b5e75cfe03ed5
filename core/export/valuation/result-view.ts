import type { Case, ContractType } from '../../case/schema';
import type { ValuationOf } from '../../engines/results';
import { CONTRACT_WORDS } from '../contract-words';
import { flowView } from './flow-view';
import { optionView } from './option-view';
import type { ResultView } from './view';

const VIEWS: { [Type in ContractType]: (result: ValuationOf[Type], inputs: Case) => ResultView } = {
  storage: (result, inputs) => flowView(result, inputs, CONTRACT_WORDS.storage),
  swing: (result, inputs) => flowView(result, inputs, CONTRACT_WORDS.swing),
  asian: optionView,
};

export function viewOf<Type extends ContractType>(
  result: ValuationOf[Type] & { contractType: Type },
  inputs: Case,
): ResultView {
  return VIEWS[result.contractType as Type](result, inputs);
}
