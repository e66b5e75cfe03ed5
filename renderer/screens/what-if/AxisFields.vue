<script setup lang="ts">
import { computed } from 'vue';
import { ladderSpan } from '../../../core/scenarios/dials';
import { tidy } from '../../../core/case/problem';
import type { Dial } from '../../ui/inputs/dials';
import type { DialName } from '../../../core/scenarios/schema';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import type { AxisChoice } from './axis';

/** `taken` is the shock on the other side of a heat map. */
const props = defineProps<{ label: string; dials: Record<DialName, Dial>; counts: number[]; taken?: DialName }>();
const choice = defineModel<AxisChoice>({ required: true });

const dial = computed(() => props.dials[choice.value.shock]);
const shocks = computed(() =>
  Object.values(props.dials)
    .filter(({ applies, name }) => applies || name === choice.value.shock)
    .map(({ name, label }) => ({ value: name, label, disabled: name === props.taken })),
);
const ENDS = [
  ['from', 'From'],
  ['to', 'To'],
] as const;
</script>

<template>
  <div class="axis" role="group" :aria-label="label">
    <SelectField
      :label="`${label} (${dial.unit})`"
      :options="shocks"
      :model-value="choice.shock"
      @update:model-value="choice = { shock: $event ?? choice.shock, steps: choice.steps }"
    />
    <NumberField
      v-for="[end, name] in ENDS"
      :key="end"
      v-model="choice[end]"
      :label="name"
      unit=""
      :percent="dial.shownTimes === 100"
      :placeholder="tidy(ladderSpan(dial)[end] * dial.shownTimes).toLocaleString('en-US')"
    />
    <SelectField
      v-model="choice.steps"
      label="Steps"
      :options="counts.map((count) => ({ value: count, label: String(count) }))"
    />
  </div>
</template>

<style scoped>
.axis {
  display: grid;
  flex: 0 1 560px;
  grid-template-columns: minmax(172px, 2fr) 1fr 1fr 50px;
  gap: 6px;
  align-items: start;
}
</style>
