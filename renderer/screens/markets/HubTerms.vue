<script setup lang="ts">
import { computed } from 'vue';
import type { IsoDay } from '../../../core/case/days';
import { shapeProblems } from '../../../core/case/parse';
import { DEFAULTS } from '../../../core/case/schema';
import { hubSchema, type Hub } from '../../../core/desk/hub';
import { SPOT_DATINGS } from '../../../core/market/prices';
import { DATING_WORDS } from '../../../core/market/spot-dating';
import { useDocuments } from '../../stores/documents';
import FormProblems from '../../ui/fields/FormProblems.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import { provideProblems } from '../../ui/fields/problems';
import SelectField from '../../ui/fields/SelectField.vue';
import TextField from '../../ui/fields/TextField.vue';
import { unitsOf } from '../../ui/format/labels';
import HubConventions from './HubConventions.vue';
import InterestRates from './InterestRates.vue';

defineProps<{ date: IsoDay; hasUndated: boolean }>();
const hub = defineModel<Hub>({ required: true });
const documents = useDocuments();
provideProblems(() => shapeProblems(hubSchema, hub.value, []));

const SHAPES = [
  { value: 'step', label: 'Step' },
  { value: 'smooth', label: 'Smooth' },
] as const;
const DATINGS = [
  { value: undefined, label: 'Not known', disabled: true },
  ...SPOT_DATINGS.map((value) => ({ value, label: DATING_WORDS[value].label })),
];

const units = computed(() => unitsOf(hub.value.market));
const models = computed(() => [
  { value: undefined, label: 'None' },
  ...documents.ofKind('model').map(({ id, name }) => ({ value: id, label: name })),
]);
const shape = computed({
  get: () => hub.value.market.curve.shape ?? 'step',
  set: (value) => (hub.value.market.curve.shape = value),
});
</script>

<template>
  <div class="stack fill scroll">
    <FormProblems />
    <section class="panel padded stack" aria-label="Prices">
      <h2>Prices</h2>
      <div class="field-grid">
        <TextField
          :model-value="hub.market.currency"
          label="Currency"
          field="market.currency"
          :placeholder="DEFAULTS.currency"
          hint="Changing it does not convert any price"
          @update:model-value="hub.market.currency = $event || undefined"
        />
        <TextField
          :model-value="hub.market.unit"
          label="Unit"
          field="market.unit"
          :placeholder="DEFAULTS.unit"
          hint="MWh, MMBtu, therm or GJ"
          @update:model-value="hub.market.unit = $event || undefined"
        />
        <NumberField
          v-model="hub.market.bidAskSpread"
          label="Bid-ask spread"
          field="market.bidAskSpread"
          :unit="units.price"
          placeholder="0"
          hint="Half is paid on every purchase and sale"
        />
        <SelectField
          v-model="shape"
          label="Curve shape"
          :options="SHAPES"
          hint="Both keep each quote’s average price"
        />
        <SelectField
          v-model="hub.modelId"
          label="Model"
          :options="models"
          hint="For contracts with none of their own"
        />
        <SelectField
          v-if="hasUndated"
          v-model="hub.spotDated"
          label="Older spot prices are dated"
          :options="DATINGS"
          hint="For those that were stored with one date"
        />
      </div>
    </section>
    <InterestRates v-model="hub.market" :date="date" />
    <HubConventions v-model="hub" />
  </div>
</template>

<style scoped>
.panel {
  flex: none;
}

.stack :deep(.field-grid) {
  grid-template-columns: repeat(auto-fill, minmax(185px, 1fr));
}
</style>
