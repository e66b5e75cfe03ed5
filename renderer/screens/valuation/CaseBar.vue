<script setup lang="ts">
import { computed, ref, type WritableComputedRef } from 'vue';
import { DEFAULTS, type EngineSettings } from '../../../core/case/schema';
import DocumentSelect from '../../ui/documents/DocumentSelect.vue';
import HubField from '../../ui/documents/HubField.vue';
import ModelField from '../../ui/documents/ModelField.vue';
import TrialNote from '../../ui/documents/TrialNote.vue';
import ValuationDateField from '../../ui/documents/ValuationDateField.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import { isWithin, useFormProblems } from '../../ui/fields/problems';
import SelectField from '../../ui/fields/SelectField.vue';
import { wordsFor } from '../../../core/export/contract-words';
import { useSelection } from '../../stores/selection';
import AppIcon from '../../ui/widgets/AppIcon.vue';

const selection = useSelection();
const problems = useFormProblems();

function setting<Key extends keyof EngineSettings>(key: Key): WritableComputedRef<EngineSettings[Key]> {
  return computed({
    get: () => selection.engine[key],
    set: (value) => (selection.engine = { ...selection.engine, [key]: value }),
  });
}

const paths = setting('paths');
const seed = setting('seed');
const levels = setting('inventoryLevels');
const reoptimiseEveryDays = setting('reoptimiseEveryDays');
const chosenMethod = setting('method');
const chosenProducts = setting('products');

const words = computed(() => wordsFor(selection.contract?.body.contract.type ?? 'storage'));
const method = computed({ get: () => chosenMethod.value ?? 'lsmc', set: (value) => (chosenMethod.value = value) });

const products = computed({
  get: () => chosenProducts.value ?? 'days',
  set: (value) => (chosenProducts.value = value === 'days' ? undefined : value),
});

const PRODUCTS = [
  { value: 'days', label: 'Single days' },
  { value: 'months', label: 'Whole months' },
] as const;
const METHOD_HINTS = {
  lsmc: 'Learns when to trade on one set of simulated prices, and values that on a second set.',
  grid: 'Has no simulation error, but works only with a one-factor model.',
  intrinsic: 'The value that can be locked in on today’s forward curve. It leaves out the value of flexibility.',
  'rolling-intrinsic':
    'Locks in the best plan, and trades into a better one as simulated curves move. Each trade pays the spread.',
};

const unfolded = ref(false);
const settingsOpen = computed(
  () =>
    unfolded.value || problems.value.some(({ field = '' }) => isWithin(field, 'engine') && field !== 'engine.method'),
);
const changedSettings = computed(
  () => [paths, seed, levels, reoptimiseEveryDays, chosenProducts].filter(({ value }) => value !== undefined).length,
);
</script>

<template>
  <section class="panel stack case-bar" aria-label="Inputs">
    <div class="inputs">
      <DocumentSelect v-model="selection.contractId" kind="contract" label="Contract" />
      <HubField />
      <ModelField />
      <ValuationDateField />
      <SelectField v-model="method" label="Method" :options="words.methods" />
      <div class="row actions">
        <button type="button" class="button" :aria-expanded="settingsOpen" @click="unfolded = !settingsOpen">
          Settings <span v-if="changedSettings > 0" class="badge" aria-hidden="true">{{ changedSettings }}</span>
          <AppIcon name="chevron" />
        </button>
        <slot />
      </div>
    </div>
    <div v-if="settingsOpen" class="settings">
      <NumberField v-model="paths" label="Paths" field="engine.paths" placeholder="Automatic" integer />
      <NumberField v-model="seed" label="Seed" field="engine.seed" :placeholder="String(DEFAULTS.seed)" integer />
      <template v-if="words.flows">
        <NumberField
          v-model="levels"
          :label="words.flows.levels"
          field="engine.inventoryLevels"
          placeholder="Automatic"
          integer
        />
        <NumberField
          v-if="method === 'rolling-intrinsic' || reoptimiseEveryDays !== undefined"
          v-model="reoptimiseEveryDays"
          label="Re-optimise every"
          field="engine.reoptimiseEveryDays"
          unit="days"
          :placeholder="String(DEFAULTS.reoptimiseEveryDays)"
          integer
        />
        <SelectField
          v-if="method === 'rolling-intrinsic' || chosenProducts !== undefined"
          v-model="products"
          label="Re-trade"
          :options="PRODUCTS"
        />
        <p class="hint">{{ METHOD_HINTS[method] }}</p>
      </template>
    </div>
    <TrialNote />
  </section>
</template>

<style scoped>
.case-bar {
  flex: none;
  padding: 8px 12px 10px;
}

.inputs {
  display: grid;
  grid-template-columns: 1.2fr 1fr 1.1fr 128px 128px auto;
  gap: 8px;
}

.actions,
.settings > p {
  align-self: start;
  min-height: var(--control-height);
  margin-top: 20px;
}

.settings {
  display: flex;
  gap: 8px;
}

.settings > div {
  width: 170px;
}

.settings > p {
  padding: 6px;
}
</style>
