<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import { isIsoDay } from '../../../../core/case/days';
import type { Contract } from '../../../../core/case/schema';
import type { LedgerView } from '../../../../electron/workspace/desk/view-ledger';
import { request } from '../../../bridge/client';
import { wordsFor } from '../../../../core/export/contract-words';
import DateField from '../../../ui/fields/DateField.vue';
import NumberField from '../../../ui/fields/NumberField.vue';
import type { Units } from '../../../ui/format/labels';
import { formatPrice, formatVolume } from '../../../ui/format/numbers';
import { volumeIn } from '../measures';
import { useRecording } from './recording';

/** Adds a flow, and sets how the ledger opens. */
const props = defineProps<{ contractId: number; contract: Contract; view: LedgerView; units: Units }>();
const recording = useRecording();
const words = computed(() => wordsFor(props.contract.type).flows);

const flow = reactive<{ date?: string; volume?: number; price?: number }>({});
const opening = reactive<{ date?: string; price?: number }>({});
watch(
  () => props.view.nextDay,
  (date) => (flow.date = date),
  { immediate: true },
);
watch(
  () => props.view.opening.date,
  (date) => (opening.date = date),
  { immediate: true },
);
watch(
  () => props.view.opening.price,
  (price) => (opening.price = price),
  { immediate: true },
);

const isReady = computed(() => isIsoDay(flow.date ?? '') && Number.isFinite(flow.volume) && !Number.isNaN(flow.price));
const needsCost = computed(() => words.value?.inward && props.view.opening.stock > 0);

async function add(): Promise<void> {
  const { date = '', volume = 0, price } = flow;
  if (
    await recording.record(
      { flows: [{ contractId: props.contractId, date, volume, price }] },
      `Recorded the flow of ${date}.`,
    )
  ) {
    flow.volume = flow.price = undefined;
  }
}

async function open(openingPrice: number | undefined): Promise<void> {
  const { date = '' } = opening;
  if (!isIsoDay(date) || Number.isNaN(openingPrice)) return;
  const change = {
    contractId: props.contractId,
    openingDate: date === props.contract.firstDay ? undefined : date,
    openingPrice,
  };
  if (
    !(await recording.submit(
      (confirmed) => request('ledger.setOpening', { ...change, confirmed }),
      'Changed how the ledger opens.',
    ))
  ) {
    Object.assign(opening, { date: props.view.opening.date, price: props.view.opening.price });
  }
}
</script>

<template>
  <div class="stack scroll">
    <form class="panel padded stack" aria-label="Add a flow" @submit.prevent="add">
      <h2>Add a flow</h2>
      <div class="pair">
        <DateField v-model="flow.date" label="Gas day" />
        <NumberField v-model="flow.volume" label="Volume" v-bind="volumeIn(units)" />
        <NumberField v-model="flow.price" label="Price" :unit="units.price" placeholder="Spot" />
        <button class="button primary" :disabled="!isReady">Record flow</button>
      </div>
      <p class="hint">
        {{ words?.inward ? 'Positive is injected, and negative is withdrawn.' : 'Give the volume taken.' }}
        Without a price, the gas day’s spot price is used. It replaces any flow of that day.
      </p>
    </form>
    <section class="panel padded stack" aria-label="Opening" @change="open(opening.price)">
      <h2>Opens with {{ formatVolume(view.opening.stock) }} {{ units.volume }} {{ words?.held }}</h2>
      <div class="pair">
        <DateField v-model="opening.date" label="Ledger opens on" />
        <NumberField v-if="needsCost" v-model="opening.price" label="Cost of that gas" :unit="units.price" />
      </div>
      <p v-if="needsCost && view.opening.price === undefined" class="message warning">
        Without a cost, the P&amp;L counts that gas as free.
        <button v-if="view.opening.spot !== null" type="button" class="link" @click="open(view.opening.spot)">
          Use that day’s price, {{ formatPrice(view.opening.spot) }}
        </button>
      </p>
    </section>
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 10px;
  align-items: start;
}

.pair > .button {
  align-self: end;
}
</style>
