import { defineStore } from 'pinia';
import { computed, reactive, type WritableComputedRef } from 'vue';
import { z } from 'zod';
import { dayOf, toIso, type IsoDay } from '../../core/case/days';
import { shapeProblems } from '../../core/case/parse';
import type { Problem } from '../../core/case/problem';
import { caseSchema, engineSchema, isoDaySchema, type Case, type EngineSettings } from '../../core/case/schema';
import type { ValuationSources } from '../../electron/workspace/documents';
import { plain } from '../bridge/plain';
import { useDocuments, type Draft } from './documents';
import { useSetting } from './settings';

const setupSchema = z
  .object({ curveId: z.int(), modelId: z.int(), valuationDate: isoDaySchema, engine: engineSchema })
  .partial();
/** What a contract is valued with. */
type Setup = z.infer<typeof setupSchema>;

export function today(): IsoDay {
  const now = new Date();
  return toIso(dayOf(now.getFullYear(), now.getMonth() + 1, now.getDate()));
}

/** The contract, curve, model, date and engine settings in use on every screen. Each contract remembers the rest. */
export const useSelection = defineStore('selection', () => {
  const documents = useDocuments();
  const chosenContract = useSetting<number | undefined>('contract', z.int(), undefined);
  const remembered = useSetting<Record<string, Setup>>('setups', z.record(z.string(), setupSchema), {});
  /** This sitting's choices, which unlike the remembered ones may be half typed. */
  const edited = reactive<Record<string, Setup>>({});

  const contract = computed(
    () => documents.find('contract', chosenContract.value) ?? documents.ofKind('contract').at(0),
  );
  const contractId = computed({ get: () => contract.value?.id, set: (id) => (chosenContract.value = id) });
  const setupKey = computed(() => String(contractId.value ?? 'none'));
  const setup = computed((): Setup => {
    const shipped = contract.value?.body.setup;
    return { ...shipped, ...(edited[setupKey.value] ?? remembered.value[setupKey.value]) };
  });

  function choose(change: Setup): void {
    const next = { ...setup.value, ...change };
    edited[setupKey.value] = next;
    if (setupSchema.safeParse(next).success) remembered.value = { ...remembered.value, [setupKey.value]: plain(next) };
  }

  function choice<Key extends keyof Setup, Value extends Setup[Key]>(
    key: Key,
    get: () => Value,
  ): WritableComputedRef<Value> {
    return computed({ get, set: (value) => choose({ [key]: value }) });
  }

  /** Nothing stands in for one that was deleted: the contract would be valued on prices that nobody chose. */
  function inUse<Kind extends 'curve' | 'model'>(kind: Kind, id: number | undefined): Draft<Kind> | undefined {
    return id === undefined ? documents.ofKind(kind).at(0) : documents.find(kind, id);
  }

  const curve = computed(() => inUse('curve', setup.value.curveId));
  const model = computed(() => inUse('model', setup.value.modelId));
  const curveId = choice('curveId', () => curve.value?.id);
  const modelId = choice('modelId', () => model.value?.id);
  const valuationDate = choice('valuationDate', () => setup.value.valuationDate ?? today());
  /** Assign a whole new object to change it. */
  const engine = choice('engine', () => setup.value.engine ?? {});

  /** Selects a new or duplicated contract, keeping the curve, the model and the date in use. */
  function adoptContract(id: number, settings: EngineSettings = {}): void {
    const kept = {
      curveId: setup.value.curveId ?? curveId.value,
      modelId: setup.value.modelId ?? modelId.value,
      valuationDate: valuationDate.value,
      engine: settings,
    };
    contractId.value = id;
    choose(kept);
  }

  const assembled = computed((): Case | undefined => {
    if (!contract.value || !curve.value || !model.value) return undefined;
    return {
      format: 1,
      name: contract.value.name,
      valuationDate: valuationDate.value,
      market: curve.value.body.market,
      model: model.value.body.model,
      contract: contract.value.body.contract,
      engine: engine.value,
    };
  });

  /** Why there is no current case. Rules that span fields are left to the engine. */
  const problems = computed((): Problem[] => {
    if (assembled.value) return shapeProblems(caseSchema, assembled.value);
    const missing = !contract.value ? 'contract' : !curve.value ? 'curve' : 'model';
    if (documents.ofKind(missing).length > 0)
      return [{ kind: 'input', message: `The ${missing} that this contract used has been deleted. Choose another.` }];
    return [{ kind: 'input', field: missing === 'curve' ? 'market' : missing, message: `There is no ${missing} yet.` }];
  });

  /** A plain copy, unsaved edits included; undefined while there are `problems`. */
  const currentCase = computed(() => (problems.value.length === 0 ? plain(assembled.value) : undefined));

  const sources = computed((): ValuationSources => {
    const source = (draft?: { id: number; name: string }): ValuationSources['curve'] => ({
      id: draft?.id,
      name: draft?.name ?? '',
    });
    return { contract: source(contract.value), curve: source(curve.value), model: source(model.value) };
  });

  return {
    contractId,
    curveId,
    modelId,
    valuationDate,
    engine,
    contract,
    curve,
    model,
    problems,
    currentCase,
    sources,
    adoptContract,
  };
});
