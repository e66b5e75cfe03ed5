<script setup lang="ts">
import { computed } from 'vue';
import { toIso } from '../../../core/case/days';
import { counted } from '../../../core/case/problem';
import { conventionsOf, type Hub } from '../../../core/desk/hub';
import type { Arrival } from '../../../core/desk/import/arrival';
import { conventionsByRoll } from '../../../core/market/conventions/markets';
import { resolved } from '../../../core/desk/hub-addition';
import type { Imported, SkippedRow } from '../../../core/market/import/types';
import { periodLabel } from '../../../core/market/periods';
import type { PeriodPrice } from '../../../core/market/prices';
import { describeDenomination } from '../../../core/market/units';
import type { Column } from '../tables/columns';
import DataTable from '../tables/DataTable.vue';
import { formatImportedPrice } from './offer';
import { spotColumns, spotRows } from './spot-columns';

/** What was read from a file and what was skipped. Of many curves, it shows the last. */
const props = defineProps<{ account: Imported<never>; prices: NonNullable<Arrival['prices']>; hub?: Hub }>();

const price = computed(() => ({
  label: 'Price',
  unit: describeDenomination(props.account),
  format: formatImportedPrice,
}));
const quoteColumns = computed((): Column<PeriodPrice>[] => [
  { label: 'Period', value: (quote) => periodLabel(resolved(quote)).replace(/^\d.*/, '') },
  { label: 'First day', value: ([firstDay]) => toIso(firstDay) },
  { label: 'Last day', value: ([, lastDay]) => toIso(lastDay) },
  { ...price.value, value: (quote) => quote[2] },
]);
const SKIPPED_COLUMNS: Column<SkippedRow>[] = [
  { label: 'Row', value: (row) => row.line, format: String },
  { label: 'Reason', value: (row) => row.reason },
  { label: 'Content', value: (row) => row.text },
];
const curve = computed(() => props.prices.lastCurve);
const spot = computed(() => spotRows(props.prices.spot, props.hub ? conventionsOf(props.hub) : conventionsByRoll()));
</script>

<template>
  <p v-if="account.notes.length > 0" class="hint">{{ account.notes.join(' ') }}</p>
  <div class="tables">
    <DataTable v-if="curve" :title="`Quotes of ${curve.tradeDate}`" :columns="quoteColumns" :rows="curve.quotes" />
    <DataTable v-if="spot.length > 0" title="Spot prices" :columns="spotColumns(price.unit)" :rows="spot" />
    <DataTable
      v-if="account.skippedCount > 0"
      class="skipped"
      :title="`${counted(account.skippedCount, 'row')} skipped`"
      :columns="SKIPPED_COLUMNS"
      :rows="account.skipped"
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
