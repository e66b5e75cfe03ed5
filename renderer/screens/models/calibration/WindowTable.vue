<script setup lang="ts">
import { computed } from 'vue';
import type { Calibration, WindowFit } from '../../../../core/calibration/types';
import { formatNumber } from '../../../ui/format/numbers';
import type { Column } from '../../../ui/tables/columns';
import DataTable from '../../../ui/tables/DataTable.vue';
import { useCalibration } from './store';

/** `columns` are the parameters to show. A click on a window fits it. */
const props = defineProps<{
  fit: Pick<Calibration, 'data' | 'windows'>;
  columns: Column<WindowFit>[];
  stale: boolean;
}>();
const calibration = useCalibration();

const allColumns = computed((): Column<WindowFit>[] => [
  { label: 'Window', value: (row) => row.label },
  { label: 'Prices', value: (row) => row.rows, format: (rows) => formatNumber(rows, 0) },
  ...props.columns,
]);

const isInUse = ({ firstDay, lastDay }: WindowFit): boolean =>
  firstDay === props.fit.data.firstDay && lastDay === props.fit.data.lastDay;

function choose({ firstDay, lastDay }: WindowFit): void {
  calibration.from = firstDay;
  calibration.to = lastDay;
}
</script>

<template>
  <DataTable title="The fit on other windows" :columns="allColumns" :rows="fit.windows" :stale="stale">
    <template #cell="{ row, column, text }">
      <button
        v-if="column.label === 'Window'"
        type="button"
        class="button quiet window"
        :aria-pressed="isInUse(row)"
        :title="`Fit to ${row.firstDay} to ${row.lastDay}`"
        @click="choose(row)"
      >
        {{ text }}
      </button>
      <template v-else>{{ text }}</template>
    </template>
  </DataTable>
</template>

<style scoped>
.window {
  height: 20px;
  margin: -2px -6px;
  padding: 0 5px;
}
</style>
