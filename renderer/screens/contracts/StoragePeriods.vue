<script setup lang="ts">
import { computed, ref } from 'vue';
import type { StoragePeriod, StorageTerms } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import type { Side } from '../../../core/contracts/storage/ratchets';
import NumberField from '../../ui/fields/NumberField.vue';
import FoldingSection from '../../ui/widgets/FoldingSection.vue';
import TabBar from '../../ui/widgets/TabBar.vue';
import { countOf } from './describe';
import { volumeIn } from './measures';
import { useRunningPeriod } from './opening';
import PeriodRows from './PeriodRows.vue';
import { SPAN_COLUMNS, type RowColumn } from './rows';

const props = defineProps<{ units: Units }>();
const terms = defineModel<StorageTerms>({ required: true });

const KEYS = { withdrawal: ['minWithdrawal', 'maxWithdrawal'], injection: ['minInjection', 'maxInjection'] } as const;

function limited(side: Side): number {
  return terms.value.periodLimits?.filter((row) => KEYS[side].some((key) => row[key] !== undefined)).length ?? 0;
}

/** All four limits do not fit side by side. */
const side = ref<Side>(limited('injection') > 0 && limited('withdrawal') === 0 ? 'injection' : 'withdrawal');
const tabs = computed(
  () =>
    [
      { value: 'withdrawal', label: `Withdrawal (${limited('withdrawal')})` },
      { value: 'injection', label: `Injection (${limited('injection')})` },
    ] as const,
);
const volume = computed(() => volumeIn(props.units, terms.value.capacity));
const columns = computed((): RowColumn<StoragePeriod>[] => [
  ...SPAN_COLUMNS,
  { key: KEYS[side.value][0], label: `Minimum ${side.value}`, kind: 'number', ...volume.value },
  { key: KEYS[side.value][1], label: `Maximum ${side.value}`, kind: 'number', ...volume.value },
  { key: 'shortfallPenalty', label: 'Shortfall penalty', kind: 'number', unit: props.units.price, placeholder: 'Firm' },
]);
const running = useRunningPeriod(() => terms.value.periodLimits, 'withdrawn');
</script>

<template>
  <FoldingSection
    title="Limits by month, season or year"
    :summary="countOf(terms.periodLimits?.length, 'period')"
    :in-use="!!terms.periodLimits?.length"
    :fields="['contract.periodLimits']"
  >
    <p class="hint">
      Limits on the net volume moved in a period: withdrawals less injections, or the reverse. Type a volume, or a share
      of the capacity such as 40%. A minimum is firm, unless the row has a penalty for each unit short.
    </p>
    <TabBar v-if="terms.periodLimits?.length" v-model="side" label="Limits shown" :tabs="tabs" />
    <PeriodRows
      :key="side"
      v-model="terms.periodLimits"
      :term="terms"
      noun="period limit"
      field="contract.periodLimits"
      :columns="columns"
    />
    <NumberField
      v-for="{ row, field, days } in running"
      :key="field"
      v-model="row.withdrawn"
      :label="`Net withdrawal ${days}`"
      :field="field"
      v-bind="volume"
      placeholder="0"
      hint="What has been moved in this period already. Negative for a net injection"
    />
  </FoldingSection>
</template>
