<script setup lang="ts">
import { computed } from 'vue';
import type { StorageTerms } from '../../../core/case/schema';
import { useSelection } from '../../stores/selection';
import DateField from '../../ui/fields/DateField.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import { provideHeatContent } from '../../ui/fields/typing';
import type { Units } from '../../ui/format/labels';
import FoldingSection from '../../ui/widgets/FoldingSection.vue';
import BundlesForm from './BundlesForm.vue';
import CostsForm from './CostsForm.vue';
import { countOf } from './describe';
import FeeForm from './FeeForm.vue';
import HeatContentField from './HeatContentField.vue';
import { volumeIn } from './measures';
import RatesForm from './RatesForm.vue';
import { nextSpan, SPAN_COLUMNS, type RowColumn } from './rows';
import RowsEditor from './RowsEditor.vue';
import StoragePeriods from './StoragePeriods.vue';
import TerminalForm from './TerminalForm.vue';

type Availability = NonNullable<StorageTerms['availability']>[number];
type Limit = NonNullable<StorageTerms['inventoryLimits']>[number];

const props = defineProps<{ units: Units }>();
const terms = defineModel<StorageTerms>({ required: true });

const selection = useSelection();
provideHeatContent(terms, () => props.units.volume);

const AVAILABILITY: RowColumn<Availability>[] = [
  ...SPAN_COLUMNS,
  { key: 'injection', label: 'Injection', kind: 'percent', placeholder: '100' },
  { key: 'withdrawal', label: 'Withdrawal', kind: 'percent', placeholder: '100' },
];
const limitColumns = computed((): RowColumn<Limit>[] => [
  ...SPAN_COLUMNS,
  { key: 'min', label: 'Minimum', kind: 'number', ...volumeIn(props.units, terms.value.capacity) },
  { key: 'max', label: 'Maximum', kind: 'number', ...volumeIn(props.units, terms.value.capacity) },
]);

const lag = computed(() => terms.value.settlementDaysAfterMonthEnd);
</script>

<template>
  <section class="panel padded stack" aria-label="Term and size">
    <h2>Term and size</h2>
    <div class="field-grid term">
      <DateField v-model="terms.firstDay" label="First day" field="contract.firstDay" />
      <DateField v-model="terms.lastDay" label="Last day" field="contract.lastDay" />
      <NumberField v-model="terms.capacity" label="Capacity" field="contract.capacity" v-bind="volumeIn(units)" />
      <NumberField
        v-model="terms.inventory"
        label="Opening stock"
        field="contract.inventory"
        v-bind="volumeIn(units, terms.capacity)"
        placeholder="0"
      />
      <HeatContentField v-model="terms.heatContent" :units="units" :size="terms.capacity" size-name="The capacity" />
    </div>
    <p class="hint">
      Both days are included. You can type a volume as 1.5m, 1 TWh, 2 Bcf or 90%.
      {{
        selection.status === 'held'
          ? 'The opening stock is what was in store before the first flow in the ledger.'
          : 'If the term has begun, the opening stock is what is in store before the next gas day to nominate.'
      }}
    </p>
  </section>

  <RatesForm v-model="terms" :units="units" />

  <BundlesForm v-model="terms" :units="units" />
  <FeeForm v-model="terms.fee" :units="units" :size="terms.capacity" size-name="the capacity" />
  <CostsForm v-model="terms" :units="units" />

  <FoldingSection
    title="Outages and availability"
    :summary="countOf(terms.availability?.length, 'period')"
    :in-use="!!terms.availability?.length"
    :fields="['contract.availability']"
  >
    <p class="hint">The share of each rate that you can use on these days. 0% is an outage.</p>
    <RowsEditor
      v-model="terms.availability"
      noun="period"
      field="contract.availability"
      :columns="AVAILABILITY"
      :new-row="(last) => nextSpan(last, terms)"
    />
  </FoldingSection>

  <FoldingSection
    title="Inventory limits"
    :summary="countOf(terms.inventoryLimits?.length, 'limit')"
    :in-use="!!terms.inventoryLimits?.length"
    :fields="['contract.inventoryLimits']"
  >
    <p class="hint">
      The least and the most that may be in store at the end of each day in the period, such as 90% on 1 November.
    </p>
    <RowsEditor
      v-model="terms.inventoryLimits"
      noun="limit"
      field="contract.inventoryLimits"
      :columns="limitColumns"
      :new-row="(last) => nextSpan(last, terms)"
    />
  </FoldingSection>

  <StoragePeriods v-model="terms" :units="units" />

  <TerminalForm v-model="terms.terminal" :units="units" :capacity="terms.capacity" />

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
    <p class="hint">This applies to gas, and to a surplus or shortfall at the end. Costs are always paid on the day.</p>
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
</style>
