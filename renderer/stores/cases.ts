import { toRaw } from 'vue';
import type { IsoDay } from '../../core/case/days';
import {
  assembleCase,
  partsOf,
  pricesNeeded,
  type Assembly,
  type CaseParts,
  type ContractRecord,
  type Named,
} from '../../core/desk/assemble';
import { sourcesOf } from '../../core/desk/parts';
import type { ValuationSources } from '../../electron/workspace/documents';
import { plain } from '../bridge/plain';
import { useDocuments } from './documents';
import { usePrices } from './prices';

export function partsInWorkspace(contract: Named<ContractRecord>): CaseParts {
  const documents = useDocuments();
  return partsOf(contract, documents.ofKind('hub'), documents.ofKind('model'));
}

/** Any contract's case as plain data, unsaved edits included, on `date` or else on its own date. */
export async function assembleContract(
  contract: Named<ContractRecord>,
  date?: IsoDay,
): Promise<Assembly & { sources: ValuationSources }> {
  // Reading a long ledger through Vue's proxies takes several times as long.
  const parts = partsInWorkspace({ id: contract.id, name: contract.name, body: plain(toRaw(contract.body)) });
  const needed = pricesNeeded(parts.contract.body, date);
  const prices = parts.hub ? await usePrices().loadOn(parts.hub.id, needed.date, needed.spotFrom) : { spot: [] };
  return plain({ ...assembleCase(parts, prices, date), sources: sourcesOf(parts) });
}
