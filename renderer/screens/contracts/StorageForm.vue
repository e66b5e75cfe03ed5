<script setup lang="ts">
import { computed } from 'vue';
import type { StorageTerms } from '../../../core/case/schema';
import DateField from '../../ui/fields/DateField.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import type { Units } from '../../ui/format/labels';
import FoldingSection from '../../ui/widgets/FoldingSection.vue';
import { countOf } from './describe';
import RatesForm from './RatesForm.vue';
import type { RowColumn } from './rows';
import RowsEditor from './RowsEditor.vue';
import TerminalForm from './TerminalForm.vue';

type Availability = NonNullable<StorageTerms['availability']>[number];
type Limit = NonNullable<StorageTerms['inventoryLimits']>[number];

const props = defineProps<{ units: Units }>();
const terms = defineModel<StorageTerms>({ required: true });

const SPAN = [
  { key: 'firstDay', label: 'From', kind: 'day' },
  { key: 'lastDay', label: 'To', kind: 'day' },
] as const;
const AVAILABILITY: RowColumn<Availability>[] = [
  ...SPAN,
  { key: 'injection', label: 'Injection', kind: 'percent', placeholder: '100' },
  { key: 'withdrawal', label: 'Withdrawal', kind: 'percent', placeholder: '100' },
];
const limitColumns = computed((): RowColumn<Limit>[] => [
  ...SPAN,
  { key: 'min', label: 'Minimum', kind: 'number', unit: props.units.volume },
  { key: 'max', label: 'Maximum', kind: 'number', unit: props.units.volume },
]);

const costs = computed(
  () =>
    [
      { key: 'injectionCost', label: 'Injection cost', unit: props.units.price, hint: undefined },
      { key: 'withdrawalCost', label: 'Withdrawal cost', unit: props.units.price, hint: undefined },
      { key: 'holdingCost', label: 'Holding cost', unit: `${props.units.price}/day`, hint: 'On the closing stock' },
      { key: 'injectionFuel', label: 'Injection fuel', unit: '%', hint: 'Bought on top of the volume' },
      { key: 'withdrawalFuel', label: 'Withdrawal fuel', unit: '%', hint: 'Taken out of the volume' },
      { key: 'idleCost', label: 'Idle cost', unit: `${props.units.money}/day`, hint: 'Pro rata to the unused rate' },
    ] as const,
);
const charged = computed(() => costs.value.filter(({ key }) => terms.value[key]).length);
const lag = computed(() => terms.value.settlementDaysAfterMonthEnd);

function nextSpan(last: { lastDay: string } | undefined): { firstDay: string; lastDay: string } {
  const day = last?.lastDay ?? terms.value.firstDay;
  return { firstDay: day, lastDay: day };
}
</script>

<template>
  <section class="panel padded stack" aria-label="Term and size">
    <h2>Term and size</h2>
    <div class="field-grid term">
      <DateField v-model="terms.firstDay" label="First day" field="contract.firstDay" />
      <DateField v-model="terms.lastDay" label="Last day" field="contract.lastDay" />
      <NumberField v-model="terms.capacity" label="Capacity" field="contract.capacity" :unit="units.volume" />
      <NumberField
        v-model="terms.inventory"
        label="Opening stock"
        field="contract.inventory"
        :unit="units.volume"
        placeholder="0"
      />
    </div>
    <p class="hint">
      Both days are included. Once the term has begun, the opening stock is that on the valuation date.
    </p>
  </section>

  <RatesForm v-model="terms" :units="units" />

  <FoldingSection
    title="Costs and fuel"
    :summary="countOf(charged, 'charge')"
    :in-use="charged > 0"
    :fields="costs.map(({ key }) => `contract.${key}`)"
  >
    <div class="field-grid costs">
      <NumberField
        v-for="{ key, ...cost } in costs"
        :key="key"
        v-model="terms[key]"
        v-bind="cost"
        :field="`contract.${key}`"
        :percent="cost.unit === '%'"
        placeholder="0"
      />
    </div>
  </FoldingSection>

  <FoldingSection
    title="Outages and availability"
    :summary="countOf(terms.availability?.length, 'period')"
    :in-use="!!terms.availability?.length"
    :fields="['contract.availability']"
  >
    <p class="hint">The share of each rate that can be used. 0% is an outage.</p>
    <RowsEditor
      v-model="terms.availability"
      noun="period"
      field="contract.availability"
      :columns="AVAILABILITY"
      :new-row="nextSpan"
    />
  </FoldingSection>

  <FoldingSection
    title="Inventory limits"
    :summary="countOf(terms.inventoryLimits?.length, 'limit')"
    :in-use="!!terms.inventoryLimits?.length"
    :fields="['contract.inventoryLimits']"
  >
    <p class="hint">Bounds on the closing stock of every day in the period, such as a fill gate.</p>
    <RowsEditor
      v-model="terms.inventoryLimits"
      noun="limit"
      field="contract.inventoryLimits"
      :columns="limitColumns"
      :new-row="nextSpan"
    />
  </FoldingSection>

  <TerminalForm v-model="terms.terminal" :units="units" />

  <FoldingSection
    title="Settlement"
    :summary="lag === undefined ? 'On the day' : 'After the month’s end'"
    :in-use="lag !== undefined"
    :fields="['contract.settlementDaysAfterMonthEnd']"
  >
    <div class="field-grid">
      <NumberField
        v-model="terms.settlementDaysAfterMonthEnd"
        label="Paid after month end"
        field="contract.settlementDaysAfterMonthEnd"
        unit="days"
        placeholder="On the day"
        integer
      />
    </div>
    <p class="hint">For gas and the amounts at the end of the term. Costs are always paid on the day.</p>
  </FoldingSection>
</template>

<style scoped>
.term {
  grid-template-columns: repeat(2, 1fr);
}

/* Four abreast only where a volume of ten digits fits beside its unit. */
@media (min-width: 1600px) {
  .term {
    grid-template-columns: repeat(4, 1fr);
  }
}

.costs {
  grid-template-columns: repeat(3, 1fr);
}
</style>
