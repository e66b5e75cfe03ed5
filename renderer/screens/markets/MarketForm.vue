<script setup lang="ts">
import { computed } from 'vue';
import { toDay, toIso, type IsoDay } from '../../../core/case/days';
import { DEFAULTS, type Market } from '../../../core/case/schema';
import type { RowColumn } from '../contracts/rows';
import RowsEditor from '../contracts/RowsEditor.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import TextField from '../../ui/fields/TextField.vue';

const props = defineProps<{ priceUnit: string; today: IsoDay }>();
const market = defineModel<Market>({ required: true });

type RatePoint = { date: IsoDay; rate: number };

const SHAPES = [
  { value: 'step', label: 'Step' },
  { value: 'smooth', label: 'Smooth' },
] as const;
const DISCOUNTING = [
  { value: false, label: 'One rate' },
  { value: true, label: 'Rate curve' },
];
const RATE_COLUMNS: RowColumn<RatePoint>[] = [
  { key: 'date', label: 'Date', kind: 'day' },
  { key: 'rate', label: 'Zero rate, continuous', kind: 'percent' },
];

/** The points that a switch to one rate set aside, for a switch back. */
let keptPoints: RatePoint[] | undefined;

const shape = computed({
  get: () => market.value.curve.shape ?? 'step',
  set: (value) => (market.value.curve.shape = value),
});
const byDate = computed({
  get: () => Array.isArray(market.value.interestRate),
  set(dated) {
    const rate = market.value.interestRate ?? 0;
    if (Array.isArray(rate)) keptPoints = rate;
    const points = keptPoints ?? [{ date: props.today, rate: Number(rate) }];
    market.value.interestRate = dated ? points : points[0].rate;
  },
});

function newPoint(last: RatePoint | undefined): RatePoint {
  return { date: toIso((toDay(last?.date ?? '') || toDay(props.today)) + 365), rate: last?.rate ?? 0 };
}
</script>

<template>
  <section class="panel padded stack scroll" aria-label="Market terms">
    <div class="field-grid">
      <SelectField v-model="shape" label="Shape" field="market.curve.shape" :options="SHAPES" />
      <TextField
        :model-value="market.currency"
        label="Currency"
        field="market.currency"
        :placeholder="DEFAULTS.currency"
        @update:model-value="market.currency = $event || undefined"
      />
      <TextField
        :model-value="market.unit"
        label="Unit"
        field="market.unit"
        :placeholder="DEFAULTS.unit"
        @update:model-value="market.unit = $event || undefined"
      />
      <NumberField
        v-model="market.bidAskSpread"
        label="Bid-ask spread"
        field="market.bidAskSpread"
        :unit="priceUnit"
        placeholder="0"
        title="The full spread: half is paid on every purchase and sale"
      />
      <NumberField
        v-model="market.daysPerYear"
        label="Days per year"
        field="market.daysPerYear"
        :placeholder="String(DEFAULTS.daysPerYear)"
        title="For model time and discounting"
      />
      <SelectField v-model="byDate" label="Discounting" :options="DISCOUNTING" />
      <NumberField
        v-if="!Array.isArray(market.interestRate)"
        v-model="market.interestRate"
        label="Rate, continuous"
        field="market.interestRate"
        placeholder="0"
        percent
      />
    </div>
    <RowsEditor
      v-if="Array.isArray(market.interestRate)"
      v-model="market.interestRate"
      class="rates"
      noun="rate"
      field="market.interestRate"
      :columns="RATE_COLUMNS"
      :new-row="newPoint"
      required
    />
  </section>
</template>

<style scoped>
.field-grid {
  grid-template-columns: repeat(auto-fill, minmax(120px, 1fr));
}

.rates {
  max-width: 420px;
}
</style>
