<script setup lang="ts">
import { computed } from 'vue';
import { toDay, toIso, type IsoDay } from '../../../core/case/days';
import { DEFAULTS, type Market } from '../../../core/case/schema';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import type { RowColumn } from '../contracts/rows';
import RowsEditor from '../contracts/RowsEditor.vue';

/** A new rate curve starts on `date`. */
const props = defineProps<{ date: IsoDay }>();
const market = defineModel<Market>({ required: true });

type RatePoint = { date: IsoDay; rate: number };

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

const byDate = computed({
  get: () => Array.isArray(market.value.interestRate),
  set(dated) {
    const rate = market.value.interestRate ?? 0;
    if (Array.isArray(rate)) keptPoints = rate;
    const points = keptPoints ?? [{ date: props.date, rate: Number(rate) }];
    market.value.interestRate = dated ? points : points[0].rate;
  },
});

function newPoint(last: RatePoint | undefined): RatePoint {
  return { date: toIso((toDay(last?.date ?? '') || toDay(props.date)) + 365), rate: last?.rate ?? 0 };
}
</script>

<template>
  <section class="panel padded stack" aria-label="Interest">
    <h2>Interest</h2>
    <div class="field-grid">
      <SelectField v-model="byDate" label="Discounting" :options="DISCOUNTING" />
      <NumberField
        v-if="!Array.isArray(market.interestRate)"
        v-model="market.interestRate"
        label="Rate, continuous"
        field="market.interestRate"
        placeholder="Not set"
        :hint="market.interestRate === undefined ? 'Nothing is discounted until it is set' : undefined"
        percent
      />
      <NumberField
        v-model="market.daysPerYear"
        label="Days per year"
        field="market.daysPerYear"
        :placeholder="String(DEFAULTS.daysPerYear)"
        hint="For model time and discounting"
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
.rates {
  max-width: 420px;
}
</style>
