<script setup lang="ts">
import type { TailDay } from '../../../../core/calibration/types';
import { formatPercent, formatPrice, formatSigned } from '../../../ui/format/numbers';
import type { Column } from '../../../ui/tables/columns';
import DataTable from '../../../ui/tables/DataTable.vue';

/** `without` is what the fit gives when those days' moves are left out. */
defineProps<{ days: TailDay[]; without: string; stale: boolean }>();

const COLUMNS: Column<TailDay>[] = [
  { label: 'Day', value: (row) => row.date },
  { label: 'From', value: (row) => row.previousPrice, format: formatPrice },
  { label: 'To', value: (row) => row.price, format: formatPrice },
  { label: 'Std deviations', value: (row) => row.deviations, format: (value) => formatSigned(value, 1) },
  { label: 'Share of tail weight', value: (row) => row.share, format: (share) => formatPercent(share, 0) },
];
</script>

<template>
  <DataTable title="Largest daily moves" :columns="COLUMNS" :rows="days" :stale="stale">
    <p class="hint without">Without these moves: {{ without }}.</p>
  </DataTable>
</template>

<style scoped>
.without {
  padding: 6px 10px;
}
</style>
