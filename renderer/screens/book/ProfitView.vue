<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { Mark } from '../../../core/desk/mark';
import { NO_PROFIT, profitBetween } from '../../../core/desk/profit';
import { listMarks } from '../../stores/book';
import { useNotices } from '../../stores/notices';
import SelectField from '../../ui/fields/SelectField.vue';
import { bookTables, currencyOf, moneyTable, PROFIT_PARTS, sizeOfBook, type MarkedEntry } from './columns';
import MoneyTable from './MoneyTable.vue';

const props = defineProps<{ marked: MarkedEntry[]; stale: boolean }>();
const notices = useNotices();

const MOST_DAYS = 30;
const tables = computed(() => bookTables(props.marked));

const chosen = ref<number>();
const entry = computed(() => props.marked.find(({ contract }) => contract.id === chosen.value) ?? props.marked.at(0));
const options = computed(() => props.marked.map(({ contract }) => ({ value: contract.id, label: contract.name })));
const marks = shallowRef<Mark[]>([]);
watch(
  entry,
  async (shown) => {
    const found = shown && (await notices.attempt(() => listMarks(shown.contract.id, MOST_DAYS + 1)));
    if (shown === entry.value) marks.value = found ?? [];
  },
  { immediate: true },
);
const days = computed(() => {
  const rows = marks.value.slice(0, MOST_DAYS).map((mark, at) => {
    // Not the mark's own profit: the day before it may have been marked again since, and the days must still add up.
    const before = marks.value.at(at + 1);
    const from = before && currencyOf(before) === currencyOf(mark) ? before.sinceStart : NO_PROFIT;
    return { name: mark.case.valuationDate, currency: currencyOf(mark), amounts: profitBetween(from, mark.sinceStart) };
  });
  return moneyTable(rows, PROFIT_PARTS, { heading: 'Mark', signed: true, size: sizeOfBook(props.marked) });
});
</script>

<template>
  <div class="stack scroll">
    <MoneyTable
      v-bind="tables.sinceMark"
      :stale="stale"
      hint="Cash included. Time is the days passing, with their flows, on the last mark’s curve; it also holds most of the simulation’s noise. Trading is what deals made against the market. The remainder comes from other engine settings, or from causes that cannot be parted."
    />
    <MoneyTable v-bind="tables.sinceStart" :stale="stale" />
    <MoneyTable v-if="entry" v-bind="days" :title="`Profit of the last ${MOST_DAYS} marks`">
      <template #actions>
        <SelectField
          class="choice"
          :model-value="entry.contract.id"
          label="Contract"
          :options="options"
          compact
          @update:model-value="chosen = $event"
        />
      </template>
    </MoneyTable>
  </div>
</template>

<style scoped>
.choice {
  width: 260px;
}
</style>
