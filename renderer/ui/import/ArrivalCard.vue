<script setup lang="ts">
import { computed, ref } from 'vue';
import { unitsOfHub } from '../../../core/desk/hub';
import { describeDenomination, ENERGY_UNITS } from '../../../core/market/units';
import { useDocuments } from '../../stores/documents';
import DateField from '../fields/DateField.vue';
import SelectField from '../fields/SelectField.vue';
import IconButton from '../widgets/IconButton.vue';
import WarningList from '../widgets/WarningList.vue';
import { useArrival } from './arrival';
import { describeContests, outlinePrices } from './describe';
import NewHubFields from './NewHubFields.vue';
import { counted, type Offered } from './offer';
import OpenQuestion from './OpenQuestion.vue';
import ReadPrices from './ReadPrices.vue';

/** One file of an import: what it holds, where it will go, and what is still to be settled. */
const props = defineProps<{ offered: Offered; alone: boolean }>();
defineEmits<{ remove: []; again: [] }>();
const documents = useDocuments();
const arrival = useArrival(props.offered);
const { reading, destination } = arrival;
defineExpose({ arrival });

const unfolded = ref(props.alone);
const settled = computed(() => reading.imported?.questions.filter(({ answer }) => answer !== undefined) ?? []);
const hasSeries = computed(() => settled.value.some(({ option }) => ['filters', 'column', 'sheet'].includes(option)));
const hubs = computed(() => [
  { value: undefined, label: 'Choose…', disabled: true },
  ...documents
    .ofKind('hub')
    .map(({ id, name, body }) => ({ value: id, label: `${name} (${describeDenomination(unitsOfHub(body))})` })),
  { value: 'new' as const, label: 'New hub' },
]);
const UNITS = [
  { value: undefined, label: 'The hub’s unit' },
  ...ENERGY_UNITS.map((unit) => ({ value: unit, label: unit })),
];

const oneCurve = computed(() => reading.imported?.rows.at(0)?.curves.length === 1 || reading.typedDate !== undefined);
const tradeDate = computed({
  get: () => reading.typedDate ?? reading.prices?.curves.at(0)?.tradeDate,
  set: (date) => (reading.typedDate = date),
});
const dateIsGuess = computed(() => oneCurve.value && reading.typedDate === undefined && !reading.imported?.tradeDate);
const theirs = computed(() => describeDenomination(destination.given));
const ours = computed(() => describeDenomination(destination.hubUnits ?? {}));
const unsaid = computed(() => (['currency', 'unit'] as const).filter((part) => !destination.given[part]).join(' or '));
const warnings = computed(() => [
  ...arrival.warnings,
  ...(dateIsGuess.value
    ? [`The file gives no trade date. Correct it if these are not the prices of ${tradeDate.value}.`]
    : []),
]);
const outline = computed(() => {
  const { prices, imported } = reading;
  const replaced = arrival.effect?.replaced;
  return [
    prices && outlinePrices(prices),
    prices && imported?.skippedCount && `${counted(imported.skippedCount, 'row')} skipped`,
    replaced && `changes ${counted(replaced, 'price')} of the hub`,
  ]
    .filter(Boolean)
    .join('; ');
});
</script>

<template>
  <section class="panel padded stack card" :aria-label="arrival.name" :aria-busy="reading.busy">
    <header class="row">
      <h3 class="truncate">{{ arrival.name }}</h3>
      <span class="hint fill">{{ reading.imported || reading.problem ? outline : 'Reading…' }}</span>
      <button v-if="reading.prices && hasSeries" type="button" class="link" @click="$emit('again')">
        Another series
      </button>
      <button v-if="reading.prices" type="button" class="link" :aria-expanded="unfolded" @click="unfolded = !unfolded">
        {{ unfolded ? 'Hide prices' : 'Show prices' }}
      </button>
      <IconButton v-if="!alone" icon="close" label="Leave this file out" @click="$emit('remove')" />
    </header>

    <div v-if="reading.imported" class="field-grid">
      <template v-if="reading.prices || reading.open?.option === 'roll'">
        <SelectField
          v-model="destination.target"
          class="wide"
          label="Hub"
          :options="hubs"
          :hint="destination.target === destination.proposal.hub ? destination.proposal.reason : undefined"
        />
        <NewHubFields v-if="destination.target === 'new'" v-model="destination.newHub" />
        <SelectField
          v-else-if="!reading.imported.unit"
          v-model="destination.saidUnit"
          label="Prices are per"
          :options="UNITS"
        />
      </template>
      <DateField v-if="oneCurve" v-model="tradeDate" label="Trade date" />
      <SelectField
        v-for="question in settled"
        :key="question.subject"
        :model-value="question.answer"
        :label="question.subject"
        :options="question.choices"
        @update:model-value="reading.answer(question, $event)"
      />
    </div>

    <p v-if="reading.problem" class="message error" role="alert">{{ reading.problem.message }}</p>
    <OpenQuestion
      v-else-if="reading.open"
      :key="reading.open.subject"
      :question="reading.open"
      @answer="reading.answer(reading.open, $event)"
    />
    <template v-else-if="reading.imported && reading.prices">
      <template v-if="destination.hubUnits">
        <p v-if="destination.factor === undefined" class="message error" role="alert">
          The file is in {{ theirs }}, but the hub is in {{ ours }}. Cavern has no exchange rates or calorific values:
          choose another hub.
        </p>
        <label v-else-if="destination.factor !== 1" class="message check" :class="{ warning: !destination.convert }">
          <input v-model="destination.convert" type="checkbox" />
          Convert from {{ theirs }} to the hub’s {{ ours }}: each price ×
          {{ Number(destination.factor.toPrecision(6)) }}
        </label>
        <p v-else-if="unsaid && destination.target !== 'new'" class="hint">
          The file names no {{ unsaid }}. Its prices will be added as {{ ours }}.
        </p>
      </template>
      <div
        v-if="arrival.effect?.contests.length"
        class="message warning"
        role="radiogroup"
        aria-label="Which quotes win"
      >
        <p>{{ describeContests(arrival.effect.contests) }}</p>
        <div class="row">
          <label class="check"
            ><input v-model="arrival.newWins" type="radio" :value="true" />Remove the older ones</label
          >
          <label class="check"
            ><input v-model="arrival.newWins" type="radio" :value="false" />Keep them, and let them win</label
          >
        </div>
      </div>
      <WarningList v-for="warning in warnings" :key="warning" :warnings="[warning]" />
      <ReadPrices v-if="unfolded" :imported="reading.imported" :prices="reading.prices" />
    </template>
  </section>
</template>

<style scoped>
.card {
  flex: none;
  gap: 8px;
}

h3 {
  max-width: 35%;
  font-size: 13px;
}

.field-grid {
  grid-template-columns: repeat(auto-fill, minmax(135px, 1fr));
}

.wide {
  grid-column: span 2;
}
</style>
