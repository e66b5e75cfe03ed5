import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { IsoDay } from '../../../core/case/days';
import { additionWarnings, effectOf, scaled, type Effect } from '../../../core/desk/hub-addition';
import { hubFrom } from '../../../core/desk/hub-proposal';
import type { MarketHistory } from '../../../core/market/prices';
import { describeDenomination } from '../../../core/market/units';
import { useTask } from '../../bridge/task';
import { useDocuments } from '../../stores/documents';
import { usePrices } from '../../stores/prices';
import { useDestination, type Destination } from './destination';
import type { Imports } from './earlier-imports';
import { useFileReading, type FileReading } from './file-reading';
import { nameOf, type Offered } from './offer';

export type Added = Imports[number] & { tradeDate?: IsoDay; undo(): Promise<void> };

/** A file on its way into a hub. */
export interface Arrival {
  name: string;
  reading: FileReading;
  destination: Destination;
  effect: Effect | undefined;
  /** Whether new quotes are to win over older, finer ones. */
  newWins: boolean | undefined;
  warnings: string[];
  ready: boolean;
  /** Takes down what the card shows now, since a hub that is made for one file changes what is proposed for the next. */
  prepare(): (madeHubs: Map<string, number>) => Promise<Added>;
}

const NO_PRICES: MarketHistory = { spot: [], curves: [] };

export function useArrival(offered: Offered): Arrival {
  const documents = useDocuments();
  const prices = usePrices();
  const reading = useFileReading(offered);
  const destination = useDestination(offered, reading);

  /** In the hub's units. */
  const added = computed(() => {
    const { factor, convert } = destination;
    return reading.prices && factor && (factor === 1 || convert) ? scaled(reading.prices, factor) : undefined;
  });

  // A hub that has a roll rule has answered that question already.
  watch(
    [() => reading.open, () => destination.hub],
    ([open, hub]) => open?.option === 'roll' && reading.answer(open, hub?.body.roll),
  );

  const comparing = useTask();
  const held = shallowRef<MarketHistory>();
  const newWins = ref<boolean>();
  watch([added, () => destination.hub], async ([history, hub]) => {
    held.value = newWins.value = undefined;
    const found = await comparing.run(async () => (history && hub ? prices.beside(hub.id, history) : NO_PRICES));
    if (found) held.value = found;
  });
  const effect = computed(() => held.value && added.value && effectOf(held.value, added.value));

  const warnings = computed(() => {
    const { hub, otherHub } = destination;
    const latest = hub && prices.summary(hub.id).lastTradeDate;
    const [only, ...more] = added.value?.curves ?? [];
    return [
      comparing.problem?.message,
      otherHub && `The file names ${otherHub}, which is another hub.`,
      hub?.body.simulated && 'The prices of this hub are simulated. Real ones belong on a hub of their own.',
      ...(held.value && added.value ? additionWarnings(held.value, added.value) : []),
      ...(reading.imported?.warnings ?? []),
      latest &&
        only &&
        more.length === 0 &&
        only.tradeDate < latest &&
        `The hub has a later curve, of ${latest}, which stays its latest.`,
    ].filter((warning) => typeof warning === 'string');
  });

  function prepare(): ReturnType<Arrival['prepare']> {
    const [history, wins] = [added.value ?? NO_PRICES, newWins.value];
    const { factor, given, saidUnit, hub, newHub } = destination;
    const record = {
      answers: { ...reading.answers },
      saidUnit,
      converted: factor === 1 ? undefined : describeDenomination(given),
    };
    const [name, body] = [newHub.name.trim(), hubFrom(newHub, reading.imported?.roll)];
    return async (madeHubs) => {
      const key = JSON.stringify([name, body.market]);
      const hubId = hub?.id ?? madeHubs.get(key) ?? (await documents.create('hub', name, body)).id;
      if (!hub) madeHubs.set(key, hubId);
      const contests = wins ? effectOf(await prices.beside(hubId, history), history).contests : [];
      const undos = [await prices.add(hubId, history)];
      if (contests.length > 0) undos.unshift(await prices.set(hubId, { curves: contests.map(({ won }) => won) }));
      const undo = async (): Promise<void> => {
        for (const step of undos) await step();
      };
      return { offer: offered.offer, record: { ...record, hubId }, tradeDate: history.curves.at(-1)?.tradeDate, undo };
    };
  }

  const ready = computed(
    () =>
      !reading.busy &&
      effect.value !== undefined &&
      (effect.value.contests.length === 0 || newWins.value !== undefined),
  );
  return reactive({ name: nameOf(offered.offer), reading, destination, effect, newWins, warnings, ready, prepare });
}
