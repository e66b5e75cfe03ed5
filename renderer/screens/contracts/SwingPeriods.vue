<script setup lang="ts">
import { computed } from 'vue';
import type { SwingPeriod, SwingScheduleRow, SwingTerms } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import { swingDays } from '../../../core/contracts/swing/days';
import NumberField from '../../ui/fields/NumberField.vue';
import FoldingSection from '../../ui/widgets/FoldingSection.vue';
import { countOf } from './describe';
import { fullTake, rateIn, takeIn } from './measures';
import { useRunningPeriod } from './opening';
import PeriodRows from './PeriodRows.vue';
import { SPAN_COLUMNS, type RowColumn } from './rows';

const props = defineProps<{ units: Units }>();
const terms = defineModel<SwingTerms>({ required: true });

const scheduleColumns = computed((): RowColumn<SwingScheduleRow>[] => {
  const { index, dailyMax } = terms.value;
  const rate = rateIn(props.units, undefined, dailyMax);
  return [
    ...SPAN_COLUMNS,
    { key: 'strike', label: index ? 'Added to the index' : 'Strike', kind: 'number', unit: props.units.price },
    {
      key: 'dailyMin',
      label: 'Daily minimum',
      kind: 'number',
      unit: rate.unit,
      measure: (row) => rateIn(props.units, undefined, row.dailyMax ?? dailyMax).measure,
    },
    { key: 'dailyMax', label: 'Daily maximum', kind: 'number', ...rate },
  ];
});

const days = computed(() => swingDays(terms.value));
const most = (row: SwingPeriod): number => fullTake(days.value, row);

const limitColumns = computed((): RowColumn<SwingPeriod>[] => {
  const unit = props.units.volume;
  return [
    ...SPAN_COLUMNS,
    {
      key: 'min',
      label: 'Minimum take',
      kind: 'number',
      unit,
      measure: (row) => takeIn(props.units, row.max ?? most(row)).measure,
    },
    {
      key: 'max',
      label: 'Maximum take',
      kind: 'number',
      unit,
      measure: (row) => takeIn(props.units, most(row)).measure,
    },
    {
      key: 'shortfallPenalty',
      label: 'Shortfall penalty',
      kind: 'number',
      unit: props.units.price,
      placeholder: 'Firm',
    },
  ];
});
const running = useRunningPeriod(() => terms.value.periodLimits, 'taken');
</script>

<template>
  <FoldingSection
    title="Strike and daily limits by date"
    :summary="countOf(terms.schedule?.length, 'period')"
    :in-use="!!terms.schedule?.length"
    :fields="['contract.schedule']"
  >
    <p class="hint">
      On its days, a row replaces the figures above. An empty cell changes nothing. Where rows overlap, the lower row is
      used. For an oil formula, type your forecast of the strike in each period.
    </p>
    <PeriodRows
      v-model="terms.schedule"
      :term="terms"
      noun="schedule row"
      field="contract.schedule"
      :columns="scheduleColumns"
    />
  </FoldingSection>

  <FoldingSection
    title="Limits by month, season or year"
    :summary="countOf(terms.periodLimits?.length, 'period')"
    :in-use="!!terms.periodLimits?.length"
    :fields="['contract.periodLimits']"
  >
    <p class="hint">
      Limits on the volume taken in a period. The totals above still hold. A minimum of 70% is that share of the row’s
      maximum, or else of the daily maximum on all its days. It is firm, unless the row has a penalty for each unit
      short.
    </p>
    <PeriodRows
      v-model="terms.periodLimits"
      :term="terms"
      noun="period limit"
      field="contract.periodLimits"
      :columns="limitColumns"
    />
    <NumberField
      v-for="{ row, field, days: past } in running"
      :key="field"
      v-model="row.taken"
      :label="`Taken ${past}`"
      :field="field"
      v-bind="takeIn(units, row.max ?? most(row))"
      placeholder="0"
      hint="What has been taken in this period already. Count it in “Taken so far” too"
    />
  </FoldingSection>
</template>
