<script setup lang="ts">
import { computed } from 'vue';
import type { IsoDay } from '../../../core/case/days';
import { shapeProblems } from '../../../core/case/parse';
import { DEFAULTS } from '../../../core/case/schema';
import { hubSchema, type Hub } from '../../../core/desk/hub';
import { EXCHANGE_LOTS, type Lot } from '../../../core/market/conventions/lots';
import { ROLL_WORDS } from '../../../core/market/conventions/expiries';
import { convertVolume } from '../../../core/market/units';
import { useDocuments } from '../../stores/documents';
import FormProblems from '../../ui/fields/FormProblems.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import { provideProblems } from '../../ui/fields/problems';
import SelectField from '../../ui/fields/SelectField.vue';
import TextField from '../../ui/fields/TextField.vue';
import { unitsOf } from '../../ui/format/labels';
import InterestRates from './InterestRates.vue';

defineProps<{ date: IsoDay }>();
const hub = defineModel<Hub>({ required: true });
const documents = useDocuments();
provideProblems(() => shapeProblems(hubSchema, hub.value, []));

const SHAPES = [
  { value: 'step', label: 'Step' },
  { value: 'smooth', label: 'Smooth' },
] as const;
const LOT_KINDS = [
  { value: undefined, label: 'No lots' },
  { value: 'lot', label: 'Each month (NYMEX)' },
  { value: 'hour', label: 'Each hour (TTF)' },
  { value: 'day', label: 'Each day (NBP)' },
] as const;
const ROLLS = [
  { value: undefined, label: 'Not set' },
  { value: 'nymex', label: 'NYMEX' },
  { value: 'ice', label: 'ICE' },
  { value: 'month-end', label: 'Month end' },
] as const;

const units = computed(() => unitsOf(hub.value.market));
const models = computed(() => [
  { value: undefined, label: 'None' },
  ...documents.ofKind('model').map(({ id, name }) => ({ value: id, label: name })),
]);
const shape = computed({
  get: () => hub.value.market.curve.shape ?? 'step',
  set: (value) => (hub.value.market.curve.shape = value),
});

/** The size starts as the exchange's, in the hub's unit. */
function setLotKind(per: Lot['per'] | undefined): void {
  const usual = Object.values(EXCHANGE_LOTS).find(({ lot }) => lot.per === per);
  hub.value.lot = usual && { ...usual.lot, size: convertVolume(usual.lot.size, usual.unit, units.value.volume) ?? NaN };
}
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
          hint="A label: changing it converts nothing"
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
        <SelectField v-model="shape" label="Curve shape" :options="SHAPES" hint="Either reprices every quote" />
        <SelectField
          v-model="hub.modelId"
          label="Model"
          :options="models"
          hint="For contracts with none of their own"
        />
      </div>
    </section>
    <section class="panel padded stack" aria-label="Exchange">
      <h2>Exchange</h2>
      <div class="field-grid">
        <SelectField
          :model-value="hub.lot?.per"
          label="A lot delivers"
          :options="LOT_KINDS"
          @update:model-value="setLotKind"
        />
        <NumberField
          v-if="hub.lot"
          :model-value="hub.lot.size"
          label="Lot size"
          field="lot.size"
          :unit="`${units.volume}/${hub.lot.per === 'lot' ? 'month' : hub.lot.per}`"
          @update:model-value="hub.lot.size = $event ?? NaN"
        />
        <SelectField
          v-model="hub.roll"
          label="Roll rule"
          :options="ROLLS"
          :hint="hub.roll && `A month trades until ${ROLL_WORDS[hub.roll]}`"
        />
      </div>
    </section>
    <InterestRates v-model="hub.market" :date="date" />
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
