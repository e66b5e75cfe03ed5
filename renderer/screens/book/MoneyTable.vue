<script setup lang="ts" generic="Row extends MoneyRow">
import { computed } from 'vue';
import type { Column } from '../../ui/tables/columns';
import DataTable from '../../ui/tables/DataTable.vue';
import type { MoneyRow } from './money';

/** Amounts after each row's name and currency, with the totals in bold. The `terms` are explained in a fold. */
const props = defineProps<{
  title: string;
  heading?: string;
  columns: Column<Row>[];
  rows: Row[];
  terms?: { label: string; meaning: string }[];
  stale?: boolean;
  empty?: string;
}>();

const allColumns = computed((): Column<Row>[] => [
  { label: props.heading ?? 'Contract', value: ({ name }) => name },
  { label: 'Currency', value: ({ currency }) => currency },
  ...props.columns,
]);
</script>

<template>
  <DataTable :title="title" :columns="allColumns" :rows="rows" :stale="stale" :empty="empty">
    <template #actions><slot name="actions" /></template>
    <template #cell="{ row, column, text }">
      <div
        :class="{ total: row.isTotal, 'truncate name': column === allColumns[0] }"
        :title="column === allColumns[0] ? text : undefined"
      >
        {{ text }}
      </div>
    </template>
    <slot />
    <details v-if="terms && rows.length > 0" class="hint terms">
      <summary>What the columns mean</summary>
      <dl>
        <template v-for="{ label, meaning } in terms" :key="label">
          <dt>{{ label }}</dt>
          <dd>{{ meaning }}.</dd>
        </template>
      </dl>
    </details>
  </DataTable>
</template>

<style scoped>
.total,
dt {
  font-weight: 600;
}

.name {
  max-width: 220px;
}

.terms {
  flex: none;
  padding: 6px 12px;
}

summary {
  width: fit-content;
  color: var(--accent);
  cursor: pointer;
}

dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 2px 12px;
  margin-top: 4px;
}
</style>
