<script setup lang="ts">
import { computed } from 'vue';
import { settingText } from '../../../core/case/wording';
import type { Outcome } from '../../../core/scenarios/results';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { useTheme } from '../../stores/theme';
import type { Column } from '../../ui/tables/columns';
import TableActions from '../../ui/tables/TableActions.vue';
import AxisFields from './AxisFields.vue';
import { heatMapChart } from './charts';
import { settingColumn, valued } from './outcomes';
import { useWhatIf } from './store';
import type { ViewProps } from './view-props';

const props = defineProps<ViewProps>();
const whatIf = useWhatIf();
const theme = useTheme();
const COUNTS = [3, 5, 7, 9, 11];

interface Row {
  setting: number;
  outcomes: Outcome[];
}

const title = computed(() => `Change from base (${props.currency})`);
const table = computed((): { rows: Row[]; columns: Column<Row>[] } => {
  if (!props.result?.heatMap) return { rows: [], columns: [] };
  const { rows, columns, outcomes } = props.result.heatMap;
  const across = props.dials[columns.shock];
  return {
    rows: rows.values.map((setting, at) => ({ setting, outcomes: outcomes[at] })),
    columns: [
      settingColumn(props.dials[rows.shock]),
      ...columns.values.map((setting, at) => ({
        label: `${across.label} ${settingText(across, setting)}`,
        value: (row: Row) => valued(row.outcomes[at])?.change,
      })),
    ],
  };
});
const chart = computed(() => props.result && heatMapChart(props.result, props.dials, theme.palette));
</script>

<template>
  <div class="panel padded row sides">
    <AxisFields
      v-model="whatIf.bench.rows"
      label="Rows"
      :dials="dials"
      :counts="COUNTS"
      :taken="whatIf.bench.columns.shock"
    />
    <AxisFields
      v-model="whatIf.bench.columns"
      label="Columns"
      :dials="dials"
      :counts="COUNTS"
      :taken="whatIf.bench.rows.shock"
    />
  </div>
  <ChartPanel class="fill" :title="title" :option="chart" :empty="waiting">
    <template #actions><TableActions :title="title" v-bind="table" /></template>
  </ChartPanel>
</template>

<style scoped>
.sides {
  gap: 20px;
  align-items: start;
}
</style>
