import { computed, reactive, ref, watch } from 'vue';
import { unitsOfHub, type HubUnits } from '../../../core/desk/hub';
import { priceFactor } from '../../../core/desk/hub-addition';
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
import { describeDenomination, type Denomination } from '../../../core/market/units';
import { useDocuments, type Draft } from '../../stores/documents';
import type { FileReading } from './file-reading';
import type { Offered } from './offer';

/** The hub that a file is to go to, as proposed or chosen, and how its prices become the hub's. */
export interface Destination {
  proposal: Proposal;
  target: Proposal['hub'];
  /** Absent for a new one. */
  hub: Draft<'hub'> | undefined;
  newHub: NewHub;
  /** The hub that the file names, if that is not the target. */
  otherHub: string | undefined;
  /** What the file says that it is in, or else the user. */
  given: Denomination;
  saidUnit: string | undefined;
  hubUnits: HubUnits | undefined;
  /** Absent if the prices cannot be put in the hub's units. */
  factor: number | undefined;
  convert: boolean;
}

export function useDestination({ offer, openHubId, earlier }: Offered, reading: FileReading): Destination {
  const documents = useDocuments();
  const fileName = typeof offer === 'string' ? '' : offer.name;

  const saidUnit = ref(earlier?.saidUnit);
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
    const { currency, unit } = reading.imported ?? {};
    const sameSeries = JSON.stringify(reading.answers) === JSON.stringify(earlier?.answers);
    return proposeHub(
      { currency, unit, names: names.value, earlier: sameSeries ? earlier?.hubId : undefined, open: openHubId },
      hubs,
    );
  });
  const chosen = ref<Proposal['hub']>();
  const target = computed({ get: () => chosen.value ?? proposal.value.hub, set: (hub) => (chosen.value = hub) });
  const hub = computed(() => (target.value === 'new' ? undefined : documents.find('hub', target.value)));
  const otherHub = computed(() => hub.value && otherHubNamed({ names: names.value }, hub.value.name));

  const newHub = ref<NewHub>({ name: '' });
  watch(
    () => JSON.stringify([names.value, reading.imported?.currency, reading.imported?.unit]),
    () => (newHub.value = { name: hubNamedBy({ names: names.value }) ?? stemOf(fileName), ...given.value }),
    { immediate: true },
  );
  const hubUnits = computed(() => {
    if (hub.value) return unitsOfHub(hub.value.body);
    return target.value === 'new' && isComplete(newHub.value) ? unitsOfHub(hubFrom(newHub.value)) : undefined;
  });
  const factor = computed(() => hubUnits.value && priceFactor(given.value, hubUnits.value));
  const convert = ref(false);
  watch(
    [target, factor],
    () => (convert.value = target.value === earlier?.hubId && earlier?.converted === describeDenomination(given.value)),
    { immediate: true },
  );

  return reactive({ proposal, target, hub, newHub, otherHub, given, saidUnit, hubUnits, factor, convert });
}
