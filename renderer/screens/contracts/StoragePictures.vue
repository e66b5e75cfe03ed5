<script setup lang="ts">
import { computed, ref } from 'vue';
import { toIso } from '../../../core/case/days';
import type { StorageTerms } from '../../../core/case/schema';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import type { Units } from '../../ui/format/labels';
import { useTheme } from '../../stores/theme';
import { failureOf, type CheckedContract } from './check';
import { storagePictures, type DatedPicture } from './dated-pictures';
import DatedPictures from './DatedPictures.vue';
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
const pictures = computed((): DatedPicture[] => {
  const { schedule } = props.checked;
  if (!schedule) return [];
  const { rates } = changes.value[change.value];
  return [
    {
      tab: 'Rates',
      title: 'Rates by stock',
      option: (palette) => ratesPicture(rates, schedule.capacity, props.units, palette),
    },
    ...storagePictures(props.terms, props.units),
  ];
});
</script>

<template>
  <ChartPanel
    class="band"
    title="Feasible inventory"
    description="The least and the most that can be in store at the end of each day, if every limit is to be met"
    :option="band"
    :failure="failure"
  />
  <DatedPictures
    v-slot="{ tab }"
    class="rates"
    :pictures="pictures"
    empty="The rates are drawn once the terms are complete."
  >
    <SelectField
      v-if="tab === 'Rates' && changes.length > 1"
      v-model="change"
      label="Rates shown"
      :options="changes.map(({ day }, value) => ({ value, label: `From ${toIso(day)}` }))"
      compact
    />
  </DatedPictures>
</template>

<style scoped>
.band {
  flex: 5;
}
.rates {
  flex: 4;
}
</style>
