import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, watch } from 'vue';
import { isIsoDay, toDay, toIso, type IsoDay } from '../../core/case/days';
import { toProblem, type Problem } from '../../core/case/problem';
import type { Case } from '../../core/case/schema';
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

/** Of plain JSON, whatever the order of its keys. */
function same(one: unknown, other: unknown): boolean {
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return one === other;
  const keys = Object.keys(one);
  return (
    keys.length === Object.keys(other).length &&
    keys.every((key) => same(Reflect.get(one, key), Reflect.get(other, key)))
  );
}

function sameInputs(one: Case | undefined, other: Case | undefined): boolean {
  return same({ ...one, name: '' }, { ...other, name: '' });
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
  const refused = new Map<number, { case: Case; problem: Problem }>();

  const held = computed(() => documents.ofKind('contract').filter(({ body }) => body.status === 'held'));
  const entries = computed(() => held.value.flatMap(({ id }) => known.get(id) ?? []));
  const dateIsValid = computed(() => !pickedDate.value || isIsoDay(pickedDate.value));

  function assemble(contract: Draft<'contract'>): ReturnType<typeof assembleContract> {
    const { hub } = partsInWorkspace(contract);
    return assembleContract(contract, pickedDate.value || (hub && prices.summary(hub.id).lastTradeDate));
  }

  /** Changes whenever the contract's case may have. */
  function versionOf(contract: Draft<'contract'>): string {
    const hub = documents.find('hub', contract.body.hubId);
    const model = documents.find('model', contract.body.modelId ?? hub?.body.modelId);
    const priced = hub && [hub.edits, prices.revision(hub.id), prices.summary(hub.id).lastTradeDate];
    return [pickedDate.value, contract.edits, priced, model?.id, model?.edits].join();
  }

  async function entryOf(contract: Draft<'contract'>): Promise<BookEntry> {
    const { id, body } = contract;
    const { case: valued, flags, problems } = await assemble(contract);
    const [mark] = await listMarks(id, 1, valued && toIso(toDay(valued.valuationDate) + 1));
    const refusal = refused.get(id);
    const problem = problems.at(0) ?? (refusal && sameInputs(refusal.case, valued) ? refusal.problem : undefined);
    const fresh = !problem && sameInputs(mark?.case, valued);
    return { contract, hub: documents.find('hub', body.hubId), case: valued, flags, problem, mark, fresh };
  }

  /** By contract, the newest reading of its entry. */
  const readings = new Map<number, { version: string; entry: Promise<BookEntry> }>();

  /** Reads the entries whose inputs have changed, and shows them all at once. */
  async function refresh(): Promise<void> {
    const asked = held.value.map((contract) => {
      const version = versionOf(contract);
      const last = readings.get(contract.id);
      const reading = last?.version === version ? last : { version, entry: entryOf(contract) };
      readings.set(contract.id, reading);
      return reading;
    });
    try {
      const found = await Promise.all(asked.map(({ entry }) => entry));
      found.forEach(
        (entry, at) => readings.get(entry.contract.id) === asked[at] && known.set(entry.contract.id, entry),
      );
    } catch (error) {
      readings.clear();
      throw error;
    }
  }

  /** Keeps the entries up to date for as long as the calling screen lives. */
  function follow(): void {
    watch(
      () => held.value.map((contract) => `${contract.id} ${versionOf(contract)}`).join(),
      () => dateIsValid.value && notices.attempt(refresh),
      { immediate: true },
    );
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
      refused.set(contract.id, { case: valued, problem });
    }
  }

  /** Marks every held contract, or with `changedOnly` those whose mark is not of today's inputs. Each is kept as it comes. */
  async function value(changedOnly = false): Promise<void> {
    if (!dateIsValid.value) return;
    await task.run(async ({ signal, onProgress }) => {
      await refresh();
      const due = held.value.filter(({ id }) => !changedOnly || !known.get(id)?.fresh);
      for (const [at, contract] of due.entries()) {
        const report = (fraction: number): void =>
          onProgress?.({
            stage: `${at + 1} of ${due.length}: ${contract.name}`,
            fraction: (at + fraction) / due.length,
          });
        report(0);
        await markOne(contract, { signal, onProgress: ({ fraction }) => report(fraction) });
        readings.delete(contract.id);
        await refresh();
      }
    });
  }

  return { task, pickedDate, dateIsValid, held, entries, follow, value };
});
