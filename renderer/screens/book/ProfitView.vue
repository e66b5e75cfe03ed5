<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { CAUSE_WORDS } from '../../../core/desk/profit';
import { named } from '../../../core/desk/close/remarks';
import type { BookHistory, BookReport, ProfitDay } from '../../../core/desk/close/report';
import { request } from '../../bridge/client';
import { useBook } from '../../stores/book';
import { useNotices } from '../../stores/notices';
import { useTheme } from '../../stores/theme';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import type { Column } from '../../ui/tables/columns';
import DataTable from '../../ui/tables/DataTable.vue';
import TabBar from '../../ui/widgets/TabBar.vue';
import { amountColumns, bookRows, decimalsOf, type BookRow } from './money';
import MoneyTable from './MoneyTable.vue';
import { PERIODS, profitChart, type Period } from './profit-chart';

const props = defineProps<{ report: BookReport }>();
const book = useBook();
const notices = useNotices();
const theme = useTheme();

const PARTS = { ...CAUSE_WORDS, total: { label: 'P&L' } };
const TABS: { value: Period | 'profit'; label: string }[] = [
  { value: 'profit', label: 'Since last close' },
  ...(Object.keys(PERIODS) as Period[]).map((value) => ({ value, label: PERIODS[value].label })),
];
const period = ref<Period | 'profit'>('profit');
const decimals = computed(() => decimalsOf(props.report));

const FROM: Column<BookRow> = { label: 'From', value: ({ since, isTotal }) => since ?? (isTotal ? '' : 'First close') };
const columns = computed((): Column<BookRow>[] => [
  ...(period.value === 'profit' ? [FROM] : []),
  { label: 'To', value: ({ tradeDate }) => tradeDate ?? '' },
  ...amountColumns(PARTS, (row: BookRow) => row[period.value], decimals.value, true),
]);
const changes = computed(() => named(props.report.contracts, ({ changes }) => changes));

const history = shallowRef<BookHistory>();
watch(
  () => props.report,
  async () => (history.value = await notices.attempt(() => request('book.history', {}))),
  { immediate: true },
);
const currencies = computed(() =>
  (history.value?.currencies ?? []).map(({ currency }) => ({ value: currency, label: currency })),
);
const chosen = ref<string>();
const shown = computed(
  () => history.value?.currencies.find(({ currency }) => currency === chosen.value) ?? history.value?.currencies.at(0),
);
const chart = computed(
  () =>
    shown.value &&
    profitChart(shown.value, period.value === 'profit' ? 'monthToDate' : period.value, decimals.value, theme.palette),
);
const dayColumns = computed((): Column<ProfitDay>[] => [
  { label: 'Trade date', value: ({ date }) => date },
  ...amountColumns(PARTS, ({ profit }: ProfitDay) => profit, decimals.value, true),
]);
</script>

<template>
  <div class="stack scroll">
    <MoneyTable
      class="causes"
      title="P&L by cause"
      :columns="columns"
      :rows="bookRows(report)"
      :terms="Object.values(CAUSE_WORDS)"
      :stale="book.outdated"
    >
      <template #actions><TabBar v-model="period" label="Period" :tabs="TABS" /></template>
      <div v-if="changes.length > 0" class="scroll changes" role="group" aria-label="What changed" tabindex="0">
        <h3>Changed since the last close, and shown under Corrections</h3>
        <p v-for="change in changes" :key="change">{{ change }}</p>
      </div>
    </MoneyTable>
    <div v-if="shown" class="history">
      <ChartPanel :title="`The book’s P&L in ${shown.currency}`" :option="chart">
        <template #actions>
          <TabBar
            v-if="currencies.length > 1"
            :model-value="shown.currency"
            label="Currency"
            :tabs="currencies"
            @update:model-value="chosen = $event"
          />
        </template>
      </ChartPanel>
      <DataTable
        :title="`P&L of each close in ${shown.currency}`"
        :columns="dayColumns"
        :rows="[...shown.days].reverse()"
      >
        <p v-if="history?.voidDates.length" class="hint void">
          Void closes: {{ history.voidDates.join(', ') }}. Their prices were removed, so they count in no figure.
        </p>
      </DataTable>
    </div>
  </div>
</template>

<style scoped>
.causes {
  flex: none;
}

.changes {
  max-height: 110px;
  padding: 6px 12px 0;
}

.history {
  display: grid;
  flex: 1 0 220px;
  grid-template-rows: minmax(0, 1fr);
  grid-template-columns: minmax(0, 1fr) minmax(0, 680px);
  gap: var(--gap);
  min-height: 0;
}

.void {
  padding: 6px 12px;
}
</style>
