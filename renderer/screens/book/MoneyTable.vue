<script setup lang="ts" generic="Part extends string">
import DataTable from '../../ui/tables/DataTable.vue';
import type { MoneyTable } from './columns';

/** Amounts by contract or by day, with each currency's total in bold. `hint` says what the columns mean. */
defineProps<MoneyTable<Part> & { title: string; hint?: string; stale?: boolean; empty?: string }>();
</script>

<template>
  <DataTable
    class="money"
    :title="title"
    :columns="columns"
    :rows="rows"
    :stale="stale"
    :empty="empty ?? 'Nothing has been valued yet.'"
  >
    <template #actions><slot name="actions" /></template>
    <template #cell="{ row, column, text }">
      <div
        :class="{ total: row.isTotal, 'truncate name': column === columns[0] }"
        :title="column === columns[0] ? text : undefined"
      >
        {{ text }}
      </div>
    </template>
    <p v-if="hint && rows.length > 0" class="hint under">{{ hint }}</p>
  </DataTable>
</template>

<style scoped>
.money {
  flex: none;
}

.total {
  font-weight: 600;
}

.name {
  max-width: 260px;
}

.under {
  padding: 6px 12px;
}
</style>
