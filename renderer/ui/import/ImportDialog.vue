<script setup lang="ts">
import { computed, nextTick, ref, shallowReactive, useTemplateRef, watch } from 'vue';
import type { IsoDay } from '../../../core/case/days';
import { toProblem } from '../../../core/case/problem';
import { useDocuments } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import type { Added } from './arrival';
import ArrivalCard from './ArrivalCard.vue';
import { useEarlierImports } from './earlier-imports';
import ModalDialog from './ModalDialog.vue';
import type { Offered } from './offer';

/** Shows where each file would go, and adds them all at one click. More may be offered while it is open. */
const props = defineProps<{ offers: Offered[] }>();
const emit = defineEmits<{ close: []; added: [hubIds: number[], tradeDate?: IsoDay] }>();
const documents = useDocuments();
const notices = useNotices();
const earlier = useEarlierImports();

/** A file that went to two hubs last time has a card for each. */
const cards = shallowReactive(new Map<number, Offered>());
let lastKey = 0;
watch(
  () => props.offers.length,
  (_, seen = 0) => {
    for (const offered of props.offers.slice(seen)) {
      const before = earlier.of(offered.offer);
      for (const one of before.length > 0 ? before : [undefined]) cards.set(++lastKey, { ...offered, earlier: one });
    }
  },
  { immediate: true },
);

const shown = useTemplateRef<InstanceType<typeof ArrivalCard>[]>('shown');
const accept = useTemplateRef('accept');
const adding = ref(false);
const failure = ref<string>();
const arrivals = computed(() => shown.value?.map(({ arrival }) => arrival) ?? []);
const ready = computed(
  () => !adding.value && arrivals.value.length > 0 && arrivals.value.every((arrival) => arrival.ready),
);
const hint = computed(() => {
  const waiting = arrivals.value.find((arrival) => !arrival.ready && !arrival.reading.busy);
  return waiting
    ? `Still to be settled: ${waiting.name}`
    : 'Nothing changes until you add them, and then only the hubs’ prices.';
});
/** Two curves for one hub and day are more often two hubs' files than two halves of one curve. */
const shared = computed(() => {
  const places = arrivals.value.flatMap(({ destination: { hub, target, newHub }, reading }) => {
    const curve = reading.prices?.curves.at(-1);
    return target && curve ? [`“${hub?.name ?? newHub.name}” on ${curve.tradeDate}`] : [];
  });
  return places.find((place, at) => places.indexOf(place) < at);
});
watch(ready, async (now) => {
  await nextTick();
  if (now && !(document.activeElement instanceof HTMLInputElement)) accept.value?.focus();
});

async function takeBack(added: Added[]): Promise<void> {
  for (const { undo } of [...added].reverse()) await undo();
}

/** All or nothing: a refusal takes back the files before it. */
async function add(): Promise<void> {
  if (!ready.value) return;
  adding.value = true;
  const added: Added[] = [];
  const madeHubs = new Map<string, number>();
  try {
    for (const write of arrivals.value.map(({ prepare }) => prepare())) added.push(await write(madeHubs));
  } catch (error) {
    failure.value = toProblem(error).message;
    return await takeBack(added);
  } finally {
    adding.value = false;
  }
  earlier.remember(added);
  const hubIds = [...new Set(added.map(({ record }) => record.hubId))];
  const names = hubIds.map((id) => `“${documents.find('hub', id)?.name}”`).join(' and ');
  notices.tell(`Added prices to ${names}.`, { label: 'Undo', run: () => takeBack(added) });
  emit('added', hubIds, added[0].tradeDate);
  emit('close');
}
</script>

<template>
  <ModalDialog title="Import prices" :hint="hint" :width="980" @accept="add" @close="emit('close')">
    <ArrivalCard
      v-for="[key, offered] in cards"
      ref="shown"
      :key="key"
      :offered="offered"
      :alone="cards.size === 1"
      @remove="cards.delete(key)"
      @again="cards.set(++lastKey, { ...offered, earlier: undefined })"
    />
    <p v-if="shared" class="message warning" role="status">
      Two files go to {{ shared }}. Where both price a period, the later one wins.
    </p>
    <p v-if="failure" class="message error" role="alert">{{ failure }}</p>
    <template #footer><button ref="accept" class="button primary" :disabled="!ready">Add</button></template>
  </ModalDialog>
</template>
