<script setup lang="ts" generic="Row">
import { computed } from 'vue';
import { layOut, type Column } from '../../ui/tables/columns';

/** The first column stands under `heading`, or else under the title. */
const props = defineProps<{ title: string; heading?: string; columns: Column<Row>[]; rows: Row[] }>();
const layout = computed(() => layOut(props.columns, props.rows));
</script>

<template>
  <table :aria-label="title">
    <thead>
      <tr>
        <th v-for="({ column }, at) in layout" :key="at" scope="col">
          {{ at === 0 ? (heading ?? title) : column.label }} <small>{{ column.unit }}</small>
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(row, rowAt) in rows" :key="rowAt">
        <td v-for="({ text }, at) in layout" :key="at">{{ text(row) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
}

th,
td {
  padding: 0.5px 0 0.5px 6px;
  border-bottom: 1px solid var(--line);
  text-align: right;
  white-space: nowrap;
}

th {
  border-color: var(--text-muted);
  font-weight: 600;
  vertical-align: top;
}

tr > :first-child {
  padding-left: 0;
  text-align: left;
}

small {
  display: block;
  max-width: 20mm;
  margin-left: auto;
  overflow: hidden;
  color: var(--text-muted);
  font-weight: 400;
}
</style>
