<script setup lang="ts">
import { computed } from 'vue';
import type { Outcome } from '../../../core/scenarios/results';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { useTheme } from '../../stores/theme';
import type { Column } from '../../ui/tables/columns';
import DataTable from '../../ui/tables/DataTable.vue';
import AxisFields from './AxisFields.vue';
import { ladderChart } from './charts';
import { outcomeColumns, settingColumn } from './outcomes';
import { useWhatIf } from './store';
import type { ViewProps } from './view-props';

const props = defineProps<ViewProps>();
const whatIf = useWhatIf();
const theme = useTheme();

interface Row {
  setting: number;
  outcome: Outcome;
}

const dial = computed(() => props.dials[whatIf.bench.ladder.shock]);
const rows = computed((): Row[] => {
  const ladder = props.result?.ladder;
  return ladder?.values.map((setting, at) => ({ setting, outcome: ladder.outcomes[at] })) ?? [];
});
const columns = computed((): Column<Row>[] => [
  settingColumn(dial.value),
  ...outcomeColumns(props.result, props.currency),
]);
const chart = computed(() => props.result && ladderChart(props.result, props.dials, theme.palette));
</script>

<template>
  <div class="panel padded row">
    <AxisFields v-model="whatIf.bench.ladder" label="Shock" :dials="dials" :counts="[5, 9, 11, 21, 41]" />
  </div>
  <div class="fill ladder">
    <ChartPanel :title="`Value against ${dial.label.toLowerCase()}`" :option="chart" :empty="waiting" />
    <DataTable title="Ladder" :columns="columns" :rows="rows" />
  </div>
</template>

<style scoped>
/* The table keeps its whole width, and goes under the chart where both do not fit. */
.ladder {
  display: flex;
  flex: 1 0 auto;
  flex-wrap: wrap;
  gap: var(--gap);
}

.ladder > :first-child {
  flex: 100 1 380px;
  min-height: 220px;
}

.ladder > :last-child {
  flex: 1 0 auto;
  max-width: 100%;
}
</style>
