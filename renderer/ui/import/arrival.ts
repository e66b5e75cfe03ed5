import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { IsoDay } from '../../../core/case/days';
import { unitsOfHub, type HubUnits } from '../../../core/desk/hub';
import { additionWarnings, effectOf, priceFactor, scaled, type Effect } from '../../../core/desk/hub-addition';
import {
  hubFrom,
  hubNamedBy,
  isComplete,
  otherHubNamed,
  proposeHub,
  stemOf,
  type NewHub,
  type Proposal,
} from '../../../core/desk/hub-proposal';
import type { MarketHistory } from '../../../core/market/prices';
import { describeDenomination, type Denomination } from '../../../core/market/units';
import { useTask } from '../../bridge/task';
import { useDocuments } from '../../stores/documents';
import { usePrices } from '../../stores/prices';
import { stemOfOffer, type EarlierImport } from './earlier-imports';
import { useFileReading, type FileReading } from './file-reading';
import type { Offer } from './offer';

export interface Offered {
  offer: Offer;
  /** Stands in for a trade date that the file does not tell. */
  asOf: IsoDay;
  openHubId?: number;
  earlier?: EarlierImport;
}

export interface Added {
  record: EarlierImport;
  tradeDate?: IsoDay;
  undo(): Promise<void>;
}

/** A file on its way into a hub. */
export interface Arrival {
  reading: FileReading;
  proposal: Proposal;
  target: Proposal['hub'];
  newHub: NewHub;
  /** What the file says that it is in, or else the user. */
  given: Denomination;
  saidUnit: string | undefined;
  hubUnits: HubUnits | undefined;
  /** Absent if the prices cannot be put in the hub's units. */
  factor: number | undefined;
  convert: boolean;
  effect: Effect | undefined;
  /** Whether new quotes are to win over older, finer ones. */
  newWins: boolean | undefined;
  warnings: string[];
  ready: boolean;
  add(): Promise<Added>;
}

export function useArrival({ offer, asOf, openHubId, earlier }: Offered): Arrival {
  const documents = useDocuments();
  const prices = usePrices();
  const reading = useFileReading(offer, asOf, earlier?.answers);
  const fileName = typeof offer === 'string' ? '' : offer.name;

  const saidUnit = ref<string>();
  const given = computed(() => ({
    currency: reading.imported?.currency,
    unit: reading.imported?.unit ?? saidUnit.value,
  }));
  const names = computed(() => {
    const { filters = [], column, sheet } = reading.answers;
    const series = filters.map((filter) => filter.slice(filter.indexOf('=') + 1));
    return [...series, column, reading.imported?.hub, sheet, fileName].filter((name) => name !== undefined);
  });
  const proposal = computed(() => {
    const hubs = documents.ofKind('hub').map(({ id, name, body, illustrative }) => {
      return { id, name, units: unitsOfHub(body), example: illustrative || Boolean(body.simulated) };
    });
    const sameAnswers = JSON.stringify(reading.answers) === JSON.stringify(earlier?.answers);
    return proposeHub(
      { ...given.value, names: names.value, earlier: sameAnswers ? earlier?.hubId : undefined, open: openHubId },
      hubs,
    );
  });
  const chosen = ref<Proposal['hub']>();
  const target = computed({ get: () => chosen.value ?? proposal.value.hub, set: (hub) => (chosen.value = hub) });
  const hub = computed(() => (target.value === 'new' ? undefined : documents.find('hub', target.value)));

  const newHub = ref<NewHub>({ name: '' });
  watch(
    () => JSON.stringify([names.value, reading.imported?.currency, reading.imported?.unit]),
    () => (newHub.value = { name: hubNamedBy({ names: names.value }) ?? stemOf(fileName), ...given.value }),
  );
  const hubUnits = computed(() => {
    if (hub.value) return unitsOfHub(hub.value.body);
    return target.value === 'new' && isComplete(newHub.value) ? unitsOfHub(hubFrom(newHub.value)) : undefined;
  });
  const factor = computed(() => hubUnits.value && priceFactor(given.value, hubUnits.value));
  const convert = ref(false);
  watch([target, factor], () => {
    convert.value = target.value === earlier?.hubId && earlier?.converted === describeDenomination(given.value);
  });
  const added = computed(() =>
    reading.prices && (factor.value === 1 || (factor.value && convert.value))
      ? scaled(reading.prices, factor.value)
      : undefined,
  );

  // A hub that has a roll rule has answered that question already.
  watch([() => reading.open, hub], ([open]) => open?.option === 'roll' && reading.answer(open, hub.value?.body.roll));

  const comparing = useTask();
  const held = shallowRef<MarketHistory>();
  const newWins = ref<boolean>();
  watch([added, hub], async ([history, draft]) => {
    held.value = newWins.value = undefined;
    held.value = await comparing.run(async () =>
      history && draft ? prices.beside(draft.id, history) : { spot: [], curves: [] },
    );
  });
  const effect = computed(() => held.value && added.value && effectOf(held.value, added.value));

  const warnings = computed(() => {
    const other = hub.value && otherHubNamed({ names: names.value }, hub.value.name);
    const [latest, last] = [
      hub.value && prices.summary(hub.value.id).lastTradeDate,
      added.value?.curves.at(-1)?.tradeDate,
    ];
    return [
      comparing.problem?.message,
      other && `The file names ${other}, which is another hub.`,
      hub.value?.body.simulated && 'The prices of this hub are simulated. Real ones belong on a hub of their own.',
      ...(held.value && added.value ? additionWarnings(held.value, added.value) : []),
      ...(reading.imported?.warnings ?? []),
      added.value?.curves.length === 1 &&
        latest &&
        last &&
        last < latest &&
        `The hub has a later curve, of ${latest}, which stays its latest.`,
    ].filter((warning) => typeof warning === 'string');
  });

  async function add(): Promise<Added> {
    const history = added.value ?? { spot: [], curves: [] };
    const converted = factor.value === 1 ? undefined : describeDenomination(given.value);
    const name = newHub.value.name.trim();
    const body = hubFrom(newHub.value, reading.imported?.roll);
    // Two files of one batch may name the same new hub.
    const twin = documents
      .ofKind('hub')
      .find((one) => one.name === name && JSON.stringify(one.body.market) === JSON.stringify(body.market));
    const wins = newWins.value;
    const { id } = hub.value ?? twin ?? (await documents.create('hub', name, body));
    const contests = wins ? effectOf(await prices.beside(id, history), history).contests : [];
    const undos = [await prices.add(id, history)];
    if (contests.length > 0) undos.unshift(await prices.set(id, { curves: contests.map(({ won }) => won) }));
    return {
      record: { stem: stemOfOffer(offer), hubId: id, answers: { ...reading.answers }, converted },
      tradeDate: history.curves.at(-1)?.tradeDate,
      async undo() {
        for (const undo of undos) await undo();
      },
    };
  }

  const ready = computed(
    () =>
      !reading.busy &&
      effect.value !== undefined &&
      (effect.value.contests.length === 0 || newWins.value !== undefined),
  );
  return reactive({
    reading,
    proposal,
    target,
    newHub,
    given,
    saidUnit,
    hubUnits,
    factor,
    convert,
    effect,
    newWins,
    warnings,
    ready,
    add,
  });
}
