<script setup lang="ts">
import { computed } from 'vue';
import type { SwingTerms } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import { strikesByDay, type DayStrike } from '../../../core/contracts/swing/day-strikes';
import { useSelection } from '../../stores/selection';
import { useTheme } from '../../stores/theme';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { problemsOf } from '../../ui/fields/problems';
import { formMessage } from '../../ui/fields/wording';
import { failureOf, type CheckedContract } from './check';
import { swingPictures } from './dated-pictures';
import DatedPictures from './DatedPictures.vue';
import { bandPicture } from './pictures';

const props = defineProps<{ terms: SwingTerms; checked: CheckedContract; units: Units }>();
const selection = useSelection();
const theme = useTheme();

const band = computed(() => bandPicture(props.checked, props.units, theme.palette));

const priced = computed(() => {
  const [valued, { schedule }] = [selection.currentCase, props.checked];
  let strikes: DayStrike[] | undefined;
  const problems = problemsOf(() => (strikes = valued && schedule && strikesByDay(valued, schedule)));
  return { strikes, problem: problems.map((problem) => formMessage(problem)).at(0) };
});
const pictures = computed(() =>
  props.checked.schedule ? swingPictures(props.terms, props.units, priced.value.strikes) : [],
);
</script>

<template>
  <ChartPanel
    class="band"
    title="Feasible total taken"
    description="The least and the most that can have been taken by each day, if every firm limit is to be met"
    :option="band"
    :failure="failureOf(checked)"
  />
  <DatedPictures
    class="dated"
    :pictures="pictures"
    :empty="priced.problem ?? 'The strike is drawn once the terms are complete.'"
  />
</template>

<style scoped>
.band {
  flex: 5;
}

.dated {
  flex: 4;
}
</style>
