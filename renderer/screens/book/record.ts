import { shallowReactive } from 'vue';
import type { Flow, Hedge, Ledger } from '../../../core/case/schema';
import { ledgerOf } from '../../../core/desk/assemble';
import { useDocuments, type Draft } from '../../stores/documents';

export interface NewRows {
  contract: Draft<'contract'>;
  flows?: Flow[];
  hedges?: Hedge[];
}

/** The list less its last row like each of `added`. */
function without<Row>(rows: Row[] = [], added: Row[] = []): Row[] {
  const kept = [...rows];
  for (const row of added) {
    const at = kept.map((each) => JSON.stringify(each)).lastIndexOf(JSON.stringify(row));
    if (at >= 0) kept.splice(at, 1);
  }
  return kept;
}

/** The way back from what was recorded last in each place, such as a contract's move of one day, until Cavern closes. */
export const undoByPlace = shallowReactive(new Map<string, () => Promise<unknown>>());

/** Adds the rows to their ledgers and saves them. `changed` is called then, and again after an undo. */
export async function record(place: string, all: NewRows[], changed: () => unknown): Promise<void> {
  const documents = useDocuments();
  const write = async (edit: (ledger: Ledger, rows: NewRows) => Ledger): Promise<void> => {
    for (const rows of all) {
      const ledger = ledgerOf(rows.contract.body);
      const { flows, hedges } = edit(ledger, rows);
      // An empty list in place of none would leave the mark stale after a refused write was taken back.
      rows.contract.body.ledger = {
        ...ledger,
        flows: flows?.length ? flows : undefined,
        hedges: hedges?.length ? hedges : undefined,
      };
    }
    await Promise.all(all.map(({ contract }) => documents.save(contract)));
  };
  const remove = (): Promise<void> =>
    write((ledger, { flows, hedges }) => ({
      flows: without(ledger.flows, flows),
      hedges: without(ledger.hedges, hedges),
    }));

  await write((ledger, { flows = [], hedges = [] }) => ({
    flows: [...(ledger.flows ?? []), ...flows],
    hedges: [...(ledger.hedges ?? []), ...hedges],
  }));
  const failure = all.find(({ contract }) => contract.saveProblem)?.contract.saveProblem;
  if (failure) {
    await remove();
    throw new Error(`Nothing was recorded. ${failure.message}`);
  }
  undoByPlace.set(place, () => {
    undoByPlace.delete(place);
    return remove().then(changed);
  });
  await changed();
}
