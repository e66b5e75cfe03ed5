import { defineStore } from 'pinia';
import { computed, reactive, ref, watch, type WritableComputedRef } from 'vue';
import { z } from 'zod';
import { dayOf, isIsoDay, toIso, type IsoDay } from '../../core/case/days';
import type { Problem } from '../../core/case/problem';
import type { Contract, EngineSettings, Quote } from '../../core/case/schema';
import { flowsOf } from '../../core/contracts/contract-types';
import { assembleCase, contractRecordSchema, pricesNeeded, type ContractRecord } from '../../core/desk/assemble';
import { unitsOfHub } from '../../core/desk/hub';
import type { PricesOnDay } from '../../core/desk/hub-prices';
import { plain } from '../bridge/plain';
import { sourcesOf } from '../../core/desk/parts';
import { partsInWorkspace } from './cases';
import { useDocuments, type Draft } from './documents';
import { useNavigation } from './navigation';
import { usePrices } from './prices';
import { useSetting } from './settings';
import { useTermDrafts } from './term-drafts';

/** What the pickers beside a contract choose. */
type Choices = Pick<ContractRecord, 'hubId' | 'units' | 'modelId' | 'valuationDate' | 'engine'>;

const NO_CONTRACT: Problem = { kind: 'input', field: 'contract', message: 'There is no contract yet.' };

export function today(): IsoDay {
  const now = new Date();
  return toIso(dayOf(now.getFullYear(), now.getMonth() + 1, now.getDate()));
}

/** The contract in use on every screen, and its case. */
export const useSelection = defineStore('selection', () => {
  const documents = useDocuments();
  const prices = usePrices();
  const chosenContract = useSetting<number | undefined>('contract', z.int(), undefined);
  const navigation = useNavigation();
  /** By contract, the choices that are not saved: a bid's while they are half typed, and a held contract's trial. */
  const unsaved = reactive<Record<number, Choices>>({});

  const contract = computed(
    () => documents.find('contract', chosenContract.value) ?? documents.ofKind('contract').at(0),
  );
  const contractId = computed({ get: () => contract.value?.id, set: (id) => (chosenContract.value = id) });
  const isHeld = computed(() => contract.value?.body.status === 'held');
  const contractView = ref<'terms' | 'ledger'>('terms');
  /** The ledger shows a held contract as the book has it, whatever is being tried elsewhere. */
  const asHeld = computed(() => isHeld.value && navigation.screen === 'contracts' && contractView.value === 'ledger');
  const termDrafts = useTermDrafts(contract);
  /** What the form edits in place: a bid's own terms, or the draft of a held contract's. */
  const editedTerms = computed({
    get: () =>
      contract.value && ((isHeld.value && termDrafts.of(contract.value.id)?.terms) || contract.value.body.contract),
    set(terms) {
      if (!contract.value || !terms) return;
      const draft = termDrafts.of(contract.value.id);
      if (!isHeld.value) contract.value.body.contract = terms;
      else if (draft) draft.terms = terms;
    },
  });
  const parts = computed(() => {
    if (!contract.value) return undefined;
    const { id, name, body } = contract.value;
    const { valuationDate } = { ...body, ...unsaved[id] };
    const tried = asHeld.value ? { valuationDate } : { ...unsaved[id], contract: editedTerms.value ?? body.contract };
    return partsInWorkspace({ id, name, body: { ...body, ...tried } });
  });
  const hub = computed(() => documents.find('hub', parts.value?.hub?.id));
  const model = computed(() => documents.find('model', parts.value?.model?.id));

  const dayPrices = computed((): PricesOnDay | undefined => {
    if (!parts.value?.hub) return { spot: [] };
    const { date, spotFrom } = pricesNeeded(parts.value.contract.body);
    return prices.on(parts.value.hub.id, date, spotFrom);
  });
  const loading = computed(() => dayPrices.value === undefined);
  const assembly = computed(() => parts.value && dayPrices.value && assembleCase(parts.value, dayPrices.value));

  /** Saves the choice with a bid. A held contract changes only by an amendment, so for that it is a trial. */
  function choose<Key extends keyof Choices>(key: Key, value: Choices[Key]): void {
    if (!contract.value) return;
    const { id, body } = contract.value;
    if (isHeld.value || !contractRecordSchema.shape[key].safeParse(value).success) {
      unsaved[id] = { ...unsaved[id], [key]: value };
      return;
    }
    Reflect.deleteProperty(unsaved[id] ?? {}, key);
    Object.assign(body, { [key]: value });
  }

  /** Where a held contract's trial differs from the contract. An amendment makes the trial real. */
  const trial = computed((): (keyof Choices | 'contract')[] => {
    if (!contract.value || !isHeld.value) return [];
    const { id, body } = contract.value;
    const settled = ({ engine, ...others }: Choices): Choices => ({
      ...others,
      engine: { method: 'lsmc', ...plain(engine ?? {}) },
    });
    const [own, tried] = [settled(body), settled({ ...body, ...unsaved[id] })];
    const keys = Object.keys(unsaved[id] ?? {}) as (keyof Choices)[];
    const changed = keys.filter((key) => JSON.stringify(own[key]) !== JSON.stringify(tried[key]));
    return termDrafts.isEdited(id) ? ['contract', ...changed] : changed;
  });

  function dropTrial(): void {
    if (!contract.value) return;
    Reflect.deleteProperty(unsaved, contract.value.id);
    termDrafts.drop(contract.value.id);
  }

  /** Undefined follows the hub's latest trade date. */
  const pickedDate = computed({
    get: () => parts.value?.contract.body.valuationDate,
    set: (date) => choose('valuationDate', date),
  });
  const latestDate = computed(
    () => hub.value && (dayPrices.value?.latestTradeDate ?? prices.summary(hub.value.id).lastTradeDate),
  );
  const valuationDate = computed({
    get: () => pickedDate.value ?? latestDate.value ?? today(),
    set: (date) => (pickedDate.value = date),
  });
  /** Assign a whole new object to change it. */
  const engine = computed({
    get: (): EngineSettings => parts.value?.contract.body.engine ?? {},
    set: (settings) => choose('engine', settings),
  });

  const status = computed(() => contract.value?.body.status ?? 'bid');

  // A stock that the user types for a bid is that of the valuation date. An undo replaces the whole body, with its own date.
  watch(
    () => ({ record: contract.value?.body, stock: contract.value && flowsOf(contract.value.body.contract)?.stock }),
    ({ record, stock }, before) => {
      const typed = record && record === before.record && stock !== before.stock;
      if (!typed || isHeld.value || !isIsoDay(valuationDate.value)) return;
      record.stockDate = assembly.value?.market?.openFrom ?? valuationDate.value;
    },
  );

  /** The hub or the model that its screen shows. It starts at the contract's, and opening another changes nothing. */
  function opened(kind: 'hub' | 'model', own: () => number | undefined): WritableComputedRef<number | undefined> {
    const chosen = ref<number>();
    watch([contractId, own], () => (chosen.value = undefined), { flush: 'sync' });
    return computed({
      get: () => documents.find(kind, chosen.value)?.id ?? own() ?? documents.ofKind(kind).at(0)?.id,
      set: (id) => (chosen.value = id),
    });
  }
  const openHubId = opened('hub', () => hub.value?.id);
  const openModelId = opened('model', () => model.value?.id);
  const openHub = computed(() => documents.find('hub', openHubId.value));

  /**
   * Makes a bid on the hub last in view, or on the user's newest in place of an example, and selects it. On the selected
   * contract's hub it takes that one's date and model. `termsOn` gets the valuation date and its quotes.
   */
  async function createContract(
    name: string,
    termsOn: (date: IsoDay, quotes: Quote[]) => Contract,
  ): Promise<Draft<'contract'>> {
    const isOwn = (each: Draft<'hub'>): boolean => !each.illustrative && !each.body.simulated;
    const inView = openHub.value;
    const home = inView && isOwn(inView) ? inView : (documents.ofKind('hub').findLast(isOwn) ?? inView);
    const { valuationDate, modelId }: Partial<ContractRecord> = (home === hub.value && contract.value?.body) || {};
    const known = home && (await prices.loadOn(home.id, valuationDate));
    const terms = termsOn(valuationDate ?? known?.latestTradeDate ?? today(), known?.curve?.quotes ?? []);
    const record = { contract: terms, hubId: home?.id, units: home && unitsOfHub(home.body), valuationDate, modelId };
    const created = await documents.create('contract', name, record);
    contractId.value = created.id;
    return created;
  }

  const market = computed(() => assembly.value?.market);

  return {
    contractId,
    contract,
    hub,
    model,
    status,
    /** What the Contracts screen shows of a held contract. */
    contractView,
    asHeld,
    editedTerms,
    choose,
    trial,
    dropTrial,
    pickedDate,
    valuationDate,
    engine,
    /** The contract with its trial, or what is half typed, for `assembleContract`. */
    record: computed(() => parts.value?.contract),
    loading,
    market,
    terms: computed(() => assembly.value?.terms ?? parts.value?.contract.body.contract),
    /** Why there is no current case, unless it is `loading`. */
    problems: computed(() => (contract.value ? (assembly.value?.problems ?? []) : [NO_CONTRACT])),
    /** A plain copy, unsaved edits included. */
    currentCase: computed(() => assembly.value?.case && plain(assembly.value.case)),
    flags: computed(() => assembly.value?.flags ?? []),
    sources: computed(() => sourcesOf(parts.value ?? {})),
    openHubId,
    openHub,
    openModelId,
    openModel: computed(() => documents.find('model', openModelId.value)),
    createContract,
  };
});
