<script setup lang="ts">
import { computed } from 'vue';
import type { Loading } from '../../../core/case/schema';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';

defineProps<{ field: string }>();
const loading = defineModel<Loading>();

const KINDS = [
  { value: 'even', label: 'Moves all months alike' },
  { value: 'winter-summer', label: 'Moves winter against summer' },
  { value: 'months', label: 'Has a weight for each month' },
] as const;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** The weights outlast a look at another kind. */
let weights = MONTHS.map(() => 1);
const kind = computed({
  get: () => (typeof loading.value === 'object' ? 'months' : (loading.value ?? 'even')),
  set(chosen) {
    if (typeof loading.value === 'object') weights = [...loading.value.months];
    loading.value = { even: undefined, 'winter-summer': 'winter-summer' as const, months: { months: weights } }[chosen];
  },
});
</script>

<template>
  <SelectField v-model="kind" label="Loading" :options="KINDS" compact />
  <div v-if="typeof loading === 'object'" class="months" role="group" aria-label="Weights by delivery month">
    <NumberField
      v-for="(name, month) in MONTHS"
      :key="name"
      :model-value="loading.months[month]"
      :label="name"
      :field="`${field}.months[${month}]`"
      @update:model-value="loading.months[month] = $event ?? NaN"
    />
  </div>
</template>

<style scoped>
.months {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
  gap: 4px 6px;
}
</style>
