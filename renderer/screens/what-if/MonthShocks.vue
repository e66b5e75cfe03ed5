<script setup lang="ts">
import { computed } from 'vue';
import { endOfMonth, monthOf, toDay } from '../../../core/case/days';
import type { Case } from '../../../core/case/schema';
import type { Shocks } from '../../../core/scenarios/schema';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import { formatMonth } from '../../ui/format/dates';
import { unitsOf } from '../../ui/format/labels';
import IconButton from '../../ui/widgets/IconButton.vue';

const props = defineProps<{ base: Case }>();
const months = defineModel<Shocks['months']>();

const openMonths = computed(() => {
  const { contract, valuationDate } = props.base;
  const found: string[] = [];
  const firstDay = Math.max(toDay(contract.firstDay), toDay(valuationDate));
  for (let day = firstDay; day <= toDay(contract.lastDay); day = endOfMonth(day) + 1) found.push(monthOf(day));
  return found;
});
const taken = computed(() => months.value?.map(({ month }) => month) ?? []);
const options = computed(() =>
  [...new Set([...openMonths.value, ...taken.value])]
    .sort()
    .map((month) => ({ value: month, label: formatMonth(month) })),
);
const nextMonth = computed(() => openMonths.value.find((month) => !taken.value.includes(month)));

function add(): void {
  if (nextMonth.value) months.value = [...(months.value ?? []), { month: nextMonth.value, shift: 0 }];
}

function remove(at: number): void {
  const left = months.value?.filter((_, other) => other !== at);
  months.value = left?.length ? left : undefined;
}
</script>

<template>
  <div class="row">
    <span class="fill">Single months</span>
    <button type="button" class="button shift" :disabled="!nextMonth" @click="add">Add a month</button>
  </div>
  <div v-for="(row, at) in months" :key="at" class="row">
    <SelectField v-model="row.month" class="fill" compact :label="`Month ${at + 1}`" :options="options" />
    <IconButton icon="close" :label="`Remove month ${at + 1}`" @click="remove(at)" />
    <NumberField
      class="shift"
      compact
      :label="`Shift of month ${at + 1}`"
      :field="`months[${at}].shift`"
      :unit="unitsOf(base.market).price"
      :model-value="row.shift"
      @update:model-value="row.shift = $event ?? NaN"
    />
  </div>
</template>

<style scoped>
.shift {
  width: var(--field-width);
}
</style>
