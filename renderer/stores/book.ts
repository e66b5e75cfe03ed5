import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, watch } from 'vue';
import { isIsoDay, toDay, toIso, type IsoDay } from '../../core/case/days';
import { toProblem, type Problem } from '../../core/case/problem';
import { caseSchema, type Case } from '../../core/case/schema';
import type { Flag } from '../../core/desk/assemble-flags';
import type { Mark } from '../../core/desk/mark';
import { request } from '../bridge/client';
import { runJob, type JobOptions } from '../bridge/jobs';
import { useTask } from '../bridge/task';
import { assembleContract, partsInWorkspace } from './cases';
import { useDocuments, type Draft } from './documents';
import { useNotices } from './notices';
import { usePrices } from './prices';

/** A held contract as the book knows it. */
export interface BookEntry {
  contract: Draft<'contract'>;
  hub?: Draft<'hub'>;
  /** What would be valued now. */
  case?: Case;
  flags: Flag[];
  /** Why it cannot be valued as it is now. */
  problem?: Problem;
  /** Its latest, up to the book's date. */
  mark?: Mark;
  /** The mark is of the inputs as they are now. */
  fresh: boolean;
}

function inputsOf(held: Case | undefined): string {
  return JSON.stringify({ ...caseSchema.safeParse(held).data, name: '' });
}

export async function listMarks(contractId: number, limit: number, before?: IsoDay): Promise<Mark[]> {
  return (await request('marks.list', { contractId, before, limit })).map(({ mark }) => mark as Mark);
}

/** The held contracts and their marks. A valuation goes on while the user looks at another screen. */
export const useBook = defineStore('book', () => {
  const documents = useDocuments();
  const prices = usePrices();
  const notices = useNotices();
  const task = useTask();
  /** As typed. Without one, each contract is valued on its hub's latest trade date. */
  const pickedDate = ref<string>();
  const known = shallowReactive(new Map<number, BookEntry>());
  /** By contract, the inputs that the engine last refused. */
  const refused = new Map<number, { inputs: string; problem: Problem }>();

  const held = computed(() => documents.ofKind('contract').filter(({ body }) => body.status === 'held'));
  const entries = computed(() => held.value.flatMap(({ id }) => known.get(id) ?? []));
  const dateIsValid = computed(() => !pickedDate.value || isIsoDay(pickedDate.value));

  function assemble(contract: Draft<'contract'>): ReturnType<typeof assembleContract> {
    const { hub } = partsInWorkspace(contract);
    return assembleContract(contract, pickedDate.value || (hub && prices.summary(hub.id).lastTradeDate));
  }

  const turns = new Map<number, number>();

  async function refresh(contract: Draft<'contract'>): Promise<void> {
    const { id, body } = contract;
    const turn = (turns.get(id) ?? 0) + 1;
    turns.set(id, turn);
    const { case: valued, flags, problems } = await assemble(contract);
    const [mark] = await listMarks(id, 1, valued && toIso(toDay(valued.valuationDate) + 1));
    if (turns.get(id) !== turn) return;
    const inputs = inputsOf(valued);
    const refusal = refused.get(id);
    const problem = problems.at(0) ?? (refusal?.inputs === inputs ? refusal.problem : undefined);
    const fresh = !problem && inputs === inputsOf(mark?.case);
    known.set(id, { contract, hub: documents.find('hub', body.hubId), case: valued, flags, problem, mark, fresh });
  }

  /** Keeps the entries up to date for as long as the calling screen lives. */
  function follow(): void {
    const inputs = (): string =>
      JSON.stringify([
        pickedDate.value,
        held.value.map((contract) => {
          const { hub, model } = partsInWorkspace(contract);
          return [contract.id, contract.body, hub?.body, hub && prices.revision(hub.id), model?.body];
        }),
      ]);
    const refreshAll = (): unknown => dateIsValid.value && notices.attempt(() => Promise.all(held.value.map(refresh)));
    watch(inputs, refreshAll, { immediate: true });
  }

  async function markOne(contract: Draft<'contract'>, options: JobOptions): Promise<void> {
    const { case: valued, sources, flags } = await assemble(contract);
    if (!valued) return;
    const date = valued.valuationDate;
    const [previous] = await listMarks(contract.id, 1, date);
    refused.delete(contract.id);
    try {
      const { mark, valuation } = await runJob('mark', { case: valued, previous }, options);
      const run = valuation && { case: valued, sources, flags, result: valuation };
      await request('marks.save', { marks: [{ contractId: contract.id, date, mark, run }] });
    } catch (error) {
      const problem = toProblem(error);
      if (problem.kind === 'cancelled' || problem.kind === 'storage') throw error;
      refused.set(contract.id, { inputs: inputsOf(valued), problem });
    }
  }

  /** Marks every held contract, or with `changedOnly` those whose mark is not of today's inputs. Each is kept as it comes. */
  async function value(changedOnly = false): Promise<void> {
    if (!dateIsValid.value) return;
    await task.run(async ({ signal, onProgress }) => {
      if (changedOnly) await Promise.all(held.value.map(refresh));
      const due = held.value.filter(({ id }) => !changedOnly || !known.get(id)?.fresh);
      for (const [at, contract] of due.entries()) {
        const report = (fraction: number): void =>
          onProgress?.({
            stage: `${at + 1} of ${due.length}: ${contract.name}`,
            fraction: (at + fraction) / due.length,
          });
        report(0);
        await markOne(contract, { signal, onProgress: ({ fraction }) => report(fraction) });
        await refresh(contract);
      }
    });
  }

  return { task, pickedDate, dateIsValid, held, entries, follow, value };
});
