<script setup lang="ts">
import { computed, ref } from 'vue';
import { toIso } from '../../../core/case/days';
import type { StorageTerms } from '../../../core/case/schema';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import type { Units } from '../../ui/format/labels';
import { useTheme } from '../../stores/theme';
import { failureOf, type CheckedContract } from './check';
import { bandPicture, ratesPicture } from './pictures';

const props = defineProps<{ terms: StorageTerms; checked: CheckedContract; units: Units }>();
const theme = useTheme();

const failure = computed(() => failureOf(props.checked));
const band = computed(() => bandPicture(props.checked, props.units, theme.palette));

/** The days on which another table of rates comes into force. */
const changes = computed(
  () => props.checked.schedule?.days.filter((day, at, days) => day.rates !== days[at - 1]?.rates) ?? [],
);
const chosenChange = ref(0);
const change = computed({
  get: () => Math.min(chosenChange.value, changes.value.length - 1),
  set: (at) => (chosenChange.value = at),
});
const rates = computed(() => {
  const { schedule } = props.checked;
  return schedule && ratesPicture(changes.value[change.value].rates, schedule.capacity, props.units, theme.palette);
});
</script>

<template>
  <ChartPanel
    class="band"
    title="Feasible inventory"
    description="The closing stocks that can be reached and from which every later limit can be met"
    :option="band"
    :failure="failure"
  />
  <ChartPanel
    class="rates"
    title="Rates by stock"
    :option="rates"
    empty="The rates are drawn once the terms are complete."
  >
    <template v-if="changes.length > 1" #actions>
      <SelectField
        v-model="change"
        label="Rates shown"
        :options="changes.map(({ day }, value) => ({ value, label: `From ${toIso(day)}` }))"
        compact
      />
    </template>
  </ChartPanel>
</template>

<style scoped>
.band {
  flex: 5;
}
.rates {
  flex: 4;
}
</style>
