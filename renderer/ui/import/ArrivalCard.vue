<script setup lang="ts">
import { computed, ref } from 'vue';
import { counted } from '../../../core/case/problem';
import { unitsOfHub } from '../../../core/desk/hub';
import { outlinePrices } from '../../../core/desk/import/arrival';
import type { Question } from '../../../core/market/import/types';
import { describeDenomination, ENERGY_UNITS } from '../../../core/market/units';
import { useDocuments } from '../../stores/documents';
import DateField from '../fields/DateField.vue';
import SelectField from '../fields/SelectField.vue';
import IconButton from '../widgets/IconButton.vue';
import WarningList from '../widgets/WarningList.vue';
import { withAnswer, type Card, type Choices } from './cards';
import NewHubFields from './NewHubFields.vue';
import OpenQuestion from './OpenQuestion.vue';
import ReadPrices from './ReadPrices.vue';

/** One file of an import: what it holds, where it will go, and what is still to be settled. */
const props = defineProps<{ card: Card; alone: boolean }>();
const emit = defineEmits<{ choose: [choices: Choices]; remove: []; again: [] }>();
const documents = useDocuments();

const UNITS = [
  { value: undefined, label: 'The hub’s unit' },
  ...ENERGY_UNITS.map((unit) => ({ value: unit, label: unit })),
];
const hubs = computed(() => [
  { value: undefined, label: 'Choose…', disabled: true },
  ...documents
    .ofKind('hub')
    .map(({ id, name, body }) => ({ value: id, label: `${name} (${describeDenomination(unitsOfHub(body))})` })),
  { value: 'new' as const, label: 'New hub' },
]);

const unfolded = ref(props.alone);
const arrival = computed(() => props.card.arrival);
const choices = computed(() => props.card.choices);
const destination = computed(() => arrival.value?.destination);
const prices = computed(() => arrival.value?.prices);
const answers = computed(() => ({ ...arrival.value?.answers, ...choices.value.answers }));
const questions = computed(() => arrival.value?.account?.questions ?? []);
const open = computed(() => questions.value.find(({ answer }) => answer === undefined));
const settled = computed(() => questions.value.filter(({ answer }) => answer !== undefined));
const hasSeries = computed(() => settled.value.some(({ option }) => ['filters', 'column', 'sheet'].includes(option)));
const target = computed(() => choices.value.hub ?? destination.value?.target);
const problem = computed(() => {
  const { kind, message } = arrival.value?.obstacle ?? {};
  return props.card.refusal ?? (kind === 'problem' || kind === 'units' ? message : undefined);
});

const ours = computed(() => describeDenomination(destination.value?.hub?.units ?? {}));
const unsaid = computed(() =>
  (['currency', 'unit'] as const).filter((part) => !destination.value?.given[part]).join(' or '),
);
const outline = computed(() => {
  const { account, replaced } = arrival.value ?? {};
  return [
    prices.value && outlinePrices(prices.value),
    prices.value && account?.skippedCount && `${counted(account.skippedCount, 'row')} skipped`,
    replaced && `replaces ${counted(replaced, 'price')} of the hub`,
  ]
    .filter(Boolean)
    .join('; ');
});

function answer(question: Question, value: string | undefined): void {
  if (value !== undefined) emit('choose', { answers: withAnswer(answers.value, question, value) });
}
</script>

<template>
  <section class="panel padded stack card" :aria-label="card.name">
    <header class="row">
      <h3 class="truncate">{{ card.name }}</h3>
      <span class="hint fill">{{ arrival || problem ? outline : 'Reading…' }}</span>
      <button v-if="prices && hasSeries" type="button" class="link" @click="$emit('again')">Another series</button>
      <button v-if="prices" type="button" class="link" :aria-expanded="unfolded" @click="unfolded = !unfolded">
        {{ unfolded ? 'Hide prices' : 'Show prices' }}
      </button>
      <IconButton v-if="!alone" icon="close" label="Leave this file out" @click="$emit('remove')" />
    </header>

    <div v-if="arrival?.account" class="field-grid">
      <template v-if="destination && (prices || open?.option === 'roll' || open?.option === 'spotDated')">
        <SelectField
          :model-value="target"
          class="wide"
          label="Hub"
          :options="hubs"
          :hint="target === destination.proposal.hub ? destination.proposal.reason : undefined"
          @update:model-value="emit('choose', { hub: $event, convert: undefined, newWins: undefined })"
        />
        <NewHubFields
          v-if="target === 'new'"
          :model-value="choices.newHub ?? destination.newHub"
          @update:model-value="emit('choose', { newHub: $event })"
        />
        <SelectField
          v-else-if="!arrival.account.unit"
          :model-value="destination.saidUnit"
          label="Prices are per"
          :options="UNITS"
          @update:model-value="emit('choose', { saidUnit: $event ?? null, convert: undefined })"
        />
      </template>
      <DateField
        v-if="prices?.curves === 1 || answers.tradeDate !== undefined"
        :model-value="answers.tradeDate ?? prices?.lastCurve?.tradeDate"
        label="Trade date"
        @update:model-value="emit('choose', { answers: { ...answers, tradeDate: $event ?? '' } })"
      />
      <SelectField
        v-for="question in settled"
        :key="question.subject"
        :model-value="question.answer"
        :label="question.subject"
        :options="question.choices"
        @update:model-value="answer(question, $event)"
      />
    </div>

    <p v-if="problem" class="message error" role="alert">{{ problem }}</p>
    <OpenQuestion
      v-if="open && !(problem && answers[open.option] === undefined)"
      :key="open.subject"
      :question="open"
      @answer="answer(open, $event)"
    />
    <template v-else-if="arrival?.account && destination && prices">
      <label
        v-if="destination.factor && destination.factor !== 1"
        class="message check"
        :class="{ warning: !destination.convert }"
      >
        <input
          type="checkbox"
          :checked="choices.convert ?? destination.convert"
          @change="emit('choose', { convert: !(choices.convert ?? destination.convert) })"
        />
        Convert from {{ describeDenomination(destination.given) }} to the hub’s {{ ours }}: each price ×
        {{ Number(destination.factor.toPrecision(6)) }}
      </label>
      <p v-else-if="destination.factor && unsaid" class="hint">
        The file names no {{ unsaid }}. Its prices will be added as {{ ours }}.
      </p>
      <div v-if="arrival.contest" class="message warning" role="radiogroup" aria-label="Which quotes to use">
        <p>{{ arrival.contest }}</p>
        <div class="row">
          <label v-for="newWins in [true, false]" :key="String(newWins)" class="check">
            <input type="radio" :checked="choices.newWins === newWins" @change="emit('choose', { newWins })" />
            {{ newWins ? 'Remove the older ones' : 'Keep the older ones, and use them' }}
          </label>
        </div>
      </div>
      <WarningList v-for="warning in arrival.warnings" :key="warning" :warnings="[warning]" />
      <ReadPrices v-if="unfolded" :account="arrival.account" :prices="prices" :hub="destination.hub?.body" />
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
