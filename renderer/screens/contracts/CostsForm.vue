<script setup lang="ts">
import { computed } from 'vue';
import { DATED_COSTS, type StorageTerms } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import NumberField from '../../ui/fields/NumberField.vue';
import { costColumns } from '../../../core/export/inputs/terms';
import FoldingSection from '../../ui/widgets/FoldingSection.vue';
import { countOf } from './describe';
import { nextSpan, SPAN_COLUMNS, type RowColumn } from './rows';
import RowsEditor from './RowsEditor.vue';

type CostRow = NonNullable<StorageTerms['costs']>[number];

const props = defineProps<{ units: Units }>();
const terms = defineModel<StorageTerms>({ required: true });

const named = computed(() => costColumns(props.units));
const constants = computed(
  () =>
    [
      { key: 'injectionCost', ...named.value.injectionCost },
      { key: 'withdrawalCost', ...named.value.withdrawalCost },
      { key: 'holdingCost', ...named.value.holdingCost, hint: 'On the closing stock' },
      { key: 'injectionFuel', ...named.value.injectionFuel, hint: 'Bought on top of the volume' },
      { key: 'withdrawalFuel', ...named.value.withdrawalFuel, hint: 'Taken out of the volume' },
      { key: 'idleCost', label: 'Idle cost', unit: `${props.units.money}/day`, hint: 'Pro rata to the unused rate' },
    ] as const,
);
const columns = computed((): RowColumn<CostRow>[] => [
  ...SPAN_COLUMNS,
  ...DATED_COSTS.map((key): RowColumn<CostRow> => {
    const { label, unit } = named.value[key];
    return unit === '%' ? { key, label, kind: 'percent' } : { key, label, unit, kind: 'number' };
  }),
]);

const charged = computed(() => constants.value.filter(({ key }) => terms.value[key]).length);
</script>

<template>
  <FoldingSection
    title="Costs and fuel"
    :summary="countOf(charged, 'charge')"
    :in-use="charged > 0"
    :fields="constants.map(({ key }) => `contract.${key}`)"
  >
    <div class="field-grid costs">
      <NumberField
        v-for="{ key, ...cost } in constants"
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
    title="Costs by date"
    :summary="countOf(terms.costs?.length, 'period')"
    :in-use="!!terms.costs?.length"
    :fields="['contract.costs']"
  >
    <p class="hint">
      On its days, a row replaces the costs above. An empty cell changes nothing. Where rows overlap, the lower row is
      used.
    </p>
    <RowsEditor
      v-model="terms.costs"
      noun="cost period"
      field="contract.costs"
      :columns="columns"
      narrow
      :new-row="(last) => nextSpan(last, terms)"
    />
  </FoldingSection>
</template>

<style scoped>
.costs {
  grid-template-columns: repeat(3, 1fr);
}
</style>
