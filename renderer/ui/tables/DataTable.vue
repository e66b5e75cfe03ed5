<script setup lang="ts" generic="Row">
import { computed, ref } from 'vue';
import { formatNumber } from '../format/numbers';
import { layOut, type Column } from './columns';
import TableActions from './TableActions.vue';

/** Slots: `actions` in the header, `cell` to draw a cell differently, and the default one under the table. */
const props = defineProps<{
  title: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  empty?: string;
  stale?: boolean;
}>();

const PAGE_ROWS = 400;
const rowsShown = ref(PAGE_ROWS);

const layout = computed(() => layOut(props.columns, props.rows));
</script>

<template>
  <section class="panel data-table" :aria-label="title">
    <header class="panel-header">
      <h2 class="fill truncate">{{ title }}</h2>
      <slot name="actions" />
      <TableActions :title="title" :columns="columns" :rows="rows" />
    </header>
    <p v-if="rows.length === 0" class="empty">{{ empty }}</p>
    <div v-else class="scroll" :class="{ stale }" tabindex="0">
      <table class="table" :aria-label="title">
        <thead>
          <tr>
            <th v-for="({ column, isText }, at) in layout" :key="at" scope="col" :class="{ text: isText }">
              {{ column.label }} <small v-if="column.unit">{{ column.unit }}</small>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, rowAt) in rows.slice(0, rowsShown)" :key="rowAt">
            <td v-for="({ column, text, isText }, at) in layout" :key="at" :class="{ text: isText }">
              <slot name="cell" :row="row" :column="column" :text="text(row)">{{ text(row) }}</slot>
            </td>
          </tr>
        </tbody>
      </table>
      <button v-if="rows.length > rowsShown" type="button" class="button quiet" @click="rowsShown += PAGE_ROWS">
        Show more ({{ formatNumber(rows.length - rowsShown, 0) }} left)
      </button>
    </div>
    <slot />
  </section>
</template>

<style scoped>
.data-table {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

small {
  display: block;
  font-size: 11px;
}
</style>
