<script setup lang="ts">
import { computed } from 'vue';
import { CASH_WORDS } from '../../../core/contracts/ledger/cash';
import type { BookReport, ContractClose } from '../../../core/desk/close/report';
import { VALUE_WORDS } from '../../../core/desk/close/value-parts';
import { useBook } from '../../stores/book';
import { formatError, formatPrice, formatVolume } from '../../ui/format/numbers';
import type { Column } from '../../ui/tables/columns';
import { amountColumns, bookRows, decimalsOf, type BookRow } from './money';
import MoneyTable from './MoneyTable.vue';

const props = defineProps<{ report: BookReport }>();
const book = useBook();
const decimals = computed(() => decimalsOf(props.report));

const columns = computed(() => amountColumns(VALUE_WORDS, ({ values }: BookRow) => values, decimals.value));
const OF_WHICH = { cash: { label: 'Of which paid' }, unsettled: VALUE_WORDS.unsettled };
const cash = computed(() => [
  ...amountColumns(CASH_WORDS, ({ earned }: BookRow) => earned, decimals.value),
  ...amountColumns(OF_WHICH, ({ values }: BookRow) => values, decimals.value),
]);
const details = computed((): Column<ContractClose>[] => [
  { label: 'Trade date', value: ({ tradeDate }) => tradeDate },
  {
    label: 'In store, or taken',
    value: ({ stock }) => stock,
    formatInRow: (stock, { unit }) => `${formatVolume(stock)} ${unit}`,
  },
  {
    label: 'Planned sale price of the gas in store',
    value: ({ stockPrice }) => stockPrice,
    formatInRow: (price, { currency, unit }) => `${formatPrice(price)} ${currency}/${unit}`,
  },
  {
    label: 'Standard error of the value',
    value: ({ standardError }) => standardError || undefined,
    format: (error) => formatError(error, decimals.value),
  },
]);
</script>

<template>
  <div class="stack scroll">
    <MoneyTable
      title="Value"
      :columns="columns"
      :rows="bookRows(report)"
      :terms="Object.values(VALUE_WORDS)"
      :stale="book.outdated"
    />
    <MoneyTable title="Cash by kind" :columns="cash" :rows="bookRows(report)" :stale="book.outdated" />
    <MoneyTable title="Stock and simulation error" :columns="details" :rows="report.contracts" :stale="book.outdated" />
  </div>
</template>

<style scoped>
.stack > * {
  flex: none;
}
</style>
