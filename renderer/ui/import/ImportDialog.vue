<script setup lang="ts">
import { computed, nextTick, useTemplateRef, watch } from 'vue';
import type { IsoDay } from '../../../core/case/days';
import { useTask } from '../../bridge/task';
import { useNotices } from '../../stores/notices';
import { usePrices } from '../../stores/prices';
import ArrivalCard from './ArrivalCard.vue';
import { useCards } from './cards';
import ModalDialog from './ModalDialog.vue';
import type { Offered } from './offer';

/** Shows where each file would go, and adds them all at one click. More may be offered while it is open. */
const props = defineProps<{ offers: Offered[] }>();
const emit = defineEmits<{ close: []; added: [hubIds: number[], tradeDate?: IsoDay] }>();
const prices = usePrices();
const notices = useNotices();
const cards = useCards();
const adding = useTask();

watch(
  () => props.offers.length,
  (_, seen = 0) => props.offers.slice(seen).forEach((offered) => cards.open(offered)),
  { immediate: true },
);

const accept = useTemplateRef('accept');
const ready = computed(() => cards.ready && !adding.busy);
const failure = computed(() => cards.failure ?? adding.problem?.message);
const hint = computed(() => {
  const waiting = cards.all.find(({ arrival, refusal }) => refusal ?? arrival?.obstacle);
  return waiting ? `${waiting.name} cannot be added yet.` : 'Nothing changes until you press Add.';
});
/** Two curves for one hub and day are more often two hubs' files than two halves of one curve. */
const shared = computed(() => {
  const places = cards.all.flatMap(({ arrival }) => {
    const [hub, curve] = [arrival?.destination?.hub, arrival?.prices?.lastCurve];
    return hub && curve ? [`“${hub.name}” on ${curve.tradeDate}`] : [];
  });
  return places.find((place, at) => places.indexOf(place) < at);
});
watch(ready, async (now) => {
  await nextTick();
  if (now && !document.activeElement?.matches('input, select')) accept.value?.focus();
});

async function add(): Promise<void> {
  const added = ready.value ? await adding.run(async () => prices.importFiles(await cards.payload())) : undefined;
  if (!added) return;
  const { files, undo } = added;
  const names = [...new Set(files.map(({ destination }) => `“${destination?.hub?.name}”`))].join(' and ');
  const latest = files
    .flatMap(({ prices }) => prices?.lastCurve?.tradeDate ?? prices?.spot.at(-1)?.date ?? [])
    .sort()
    .at(-1);
  if (files.some(({ changed }) => changed > 0))
    notices.tell(`Added prices to ${names}, up to ${latest}.`, { label: 'Undo', run: undo });
  else notices.tell(`These prices are already in ${names}, so nothing changed.`);
  const curve = files.find(({ hubId, prices }) => hubId === files[0].hubId && prices?.lastCurve)?.prices?.lastCurve;
  emit('added', [...new Set(files.map(({ hubId }) => hubId))], curve?.tradeDate);
  emit('close');
}
</script>

<template>
  <ModalDialog title="Import prices" :hint="hint" :width="980" @accept="add" @close="emit('close')">
    <ArrivalCard
      v-for="card in cards.all"
      :key="card.key"
      :card="card"
      :alone="cards.all.length === 1"
      :aria-busy="cards.busy"
      @choose="cards.choose(card, $event)"
      @remove="cards.remove(card)"
      @again="cards.open(card.offered, false)"
    />
    <p v-if="shared" class="message warning" role="status">
      Two files go to {{ shared }}. If both have a price for one period, the second file’s is used. Check that both are
      for this hub.
    </p>
    <p v-if="failure" class="message error" role="alert">{{ failure }}</p>
    <template #footer><button ref="accept" class="button primary" :disabled="!ready">Add</button></template>
  </ModalDialog>
</template>
