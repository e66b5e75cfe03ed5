<script setup lang="ts">
import { computed } from 'vue';
import { toIso } from '../../../core/case/days';
import { resolved } from '../../../core/desk/hub-addition';
import type { Imported, SkippedRow } from '../../../core/market/import/types';
import { periodLabel } from '../../../core/market/periods';
import type { MarketHistory, PeriodPrice, SpotPrice } from '../../../core/market/prices';
import { describeDenomination } from '../../../core/market/units';
import type { Column } from '../tables/columns';
import DataTable from '../tables/DataTable.vue';
import { counted, formatImportedPrice } from './offer';

/** What was read from a file and what was skipped. Of many curves, it shows the last. */
const props = defineProps<{ imported: Imported<MarketHistory>; prices: MarketHistory }>();

const price = computed(() => ({
  label: 'Price',
  unit: describeDenomination(props.imported),
  format: formatImportedPrice,
}));
const quoteColumns = computed((): Column<PeriodPrice>[] => [
  { label: 'Period', value: (quote) => periodLabel(resolved(quote)).replace(/^\d.*/, '') },
  { label: 'First day', value: ([firstDay]) => toIso(firstDay) },
  { label: 'Last day', value: ([, lastDay]) => toIso(lastDay) },
  { ...price.value, value: (quote) => quote[2] },
]);
const spotColumns = computed((): Column<SpotPrice>[] => [
  { label: 'Date', value: ({ date }) => date },
  { ...price.value, value: (spot) => spot.price },
]);
const SKIPPED_COLUMNS: Column<SkippedRow>[] = [
  { label: 'Row', value: (row) => row.line, format: String },
  { label: 'Reason', value: (row) => row.reason },
  { label: 'Content', value: (row) => row.text },
];
const curve = computed(() => props.prices.curves.at(-1));
const spot = computed(() => [...props.prices.spot].reverse());
</script>

<template>
  <p v-if="imported.notes.length > 0" class="hint">{{ imported.notes.join(' ') }}</p>
  <div class="tables">
    <DataTable v-if="curve" :title="`Quotes of ${curve.tradeDate}`" :columns="quoteColumns" :rows="curve.quotes" />
    <DataTable v-if="spot.length > 0" title="Spot prices" :columns="spotColumns" :rows="spot" />
    <DataTable
      v-if="imported.skippedCount > 0"
      class="skipped"
      :title="`${counted(imported.skippedCount, 'row')} skipped`"
      :columns="SKIPPED_COLUMNS"
      :rows="imported.skipped"
    />
  </div>
</template>

<style scoped>
.tables {
  display: flex;
  gap: var(--gap);
  max-height: 250px;
}

.tables > * {
  flex: 1 0 auto;
}

.tables > .skipped {
  flex: 3 1 0;
}
</style>
