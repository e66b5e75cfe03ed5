<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import type { AdvisedTrade, HubClose } from '../../../core/desk/close/report';
import type { HedgeKind } from '../../../core/desk/trades';
import { useBook } from '../../stores/book';
import NumberField from '../../ui/fields/NumberField.vue';
import { formatPrice, formatVolume } from '../../ui/format/numbers';
import type { Column } from '../../ui/tables/columns';
import DataTable from '../../ui/tables/DataTable.vue';
import { useBookRecording } from './recording';

/** One hub's trades to do. The user corrects the size and the price to those dealt, and records them. */
const props = defineProps<{ hub: HubClose; kind: HedgeKind }>();
const book = useBook();
const recording = useBookRecording();

const trades = computed(() => (props.kind === 'delta' ? props.hub.trades : props.hub.intrinsicTrades));

/** By product. The size is in lots where the hub has them. */
const typed = reactive(new Map<string, { size?: number; price?: number }>());
watch(
  () => `${props.hub.tradeDate} ${props.kind}`,
  () => typed.clear(),
);

function dealt({ label, lots, volume, price }: AdvisedTrade): { size?: number; price?: number } {
  return { size: Math.abs(lots ?? volume), price: Number(price.toPrecision(6)), ...typed.get(label) };
}

function volumeOf(trade: AdvisedTrade): number {
  return Math.sign(trade.volume) * (dealt(trade).size ?? NaN) * (trade.lotVolume ?? 1);
}

function type({ label }: AdvisedTrade, change: { size?: number; price?: number }): void {
  typed.set(label, { ...typed.get(label), ...change });
}

const columns = computed((): Column<AdvisedTrade>[] => {
  const { unit, currency } = props.hub;
  const lots: Column<AdvisedTrade> = { label: 'Lots', value: (trade) => dealt(trade).size };
  return [
    { label: 'Product', value: ({ label }) => label },
    { label: 'Trade', value: ({ volume }) => (volume > 0 ? 'Buy' : 'Sell') },
    ...(trades.value.some((trade) => trade.lots !== null) ? [lots] : []),
    { label: 'Volume', unit, value: (trade) => Math.abs(volumeOf(trade)), format: formatVolume },
    { label: 'Price', unit: `${currency}/${unit}`, value: (trade) => dealt(trade).price, format: formatPrice },
  ];
});

function canRecord(chosen: AdvisedTrade[]): boolean {
  const isComplete = ({ size = NaN, price = NaN }): boolean => size > 0 && Number.isFinite(price);
  return recording.ready && chosen.length > 0 && chosen.map(dealt).every(isComplete);
}

/** The second click of a double click would land on the trade that has moved up. */
async function record(chosen: AdvisedTrade[], { detail }: MouseEvent): Promise<void> {
  if (detail > 1) return;
  const { id: hubId, tradeDate, name } = props.hub;
  const entries = chosen.map((trade) => {
    const { firstDay, lastDay, parts } = trade;
    return { hubId, tradeDate, firstDay, lastDay, parts, volume: volumeOf(trade), price: dealt(trade).price ?? NaN };
  });
  const what = chosen.length === 1 ? `the deal in ${chosen[0].label}` : `${chosen.length} deals`;
  if (await recording.record({ trades: entries }, `Recorded ${what} at ${name}.`)) {
    for (const { label } of chosen) typed.delete(label);
  }
}
</script>

<template>
  <DataTable
    class="trades"
    :title="`Trades to do: ${hub.name}`"
    :columns="columns"
    :rows="trades"
    :stale="book.outdated"
    empty="No trade is needed in the products that still trade."
  >
    <template #actions>
      <button
        type="button"
        class="button small"
        :aria-label="`Record all trades at ${hub.name}`"
        :disabled="!canRecord(trades)"
        @click="record(trades, $event)"
      >
        Record all
      </button>
    </template>
    <template #cell="{ row, column, text }">
      <b v-if="column.label === 'Trade'" :class="row.volume > 0 ? 'gain' : 'loss'">{{ text }}</b>
      <NumberField
        v-else-if="column.label === (row.lots === null ? 'Volume' : 'Lots')"
        :class="row.lots === null ? 'volume' : 'lots'"
        :model-value="dealt(row).size"
        :label="`${column.label} of ${row.label}`"
        compact
        @update:model-value="type(row, { size: $event })"
      />
      <div v-else-if="column.label === 'Price'" class="row deal">
        <NumberField
          class="price"
          :model-value="dealt(row).price"
          :label="`Price of ${row.label}`"
          compact
          @update:model-value="type(row, { price: $event })"
        />
        <button
          type="button"
          class="link"
          :aria-label="`Record ${row.label}`"
          :disabled="!canRecord([row])"
          @click="record([row], $event)"
        >
          Record
        </button>
      </div>
      <template v-else>
        {{ text }}
        <p v-if="column.label === 'Product' && row.expires" class="hint">Last trading day</p>
      </template>
    </template>
  </DataTable>
</template>

<style scoped>
.trades :deep(:is(th, td):not(:first-child)) {
  padding-inline: 6px;
}

.field {
  --control-height: 22px;
  flex: none;
  margin-left: auto;
}

.lots {
  width: 50px;
}

.volume {
  width: 90px;
}

.price {
  width: 68px;
}

.deal {
  justify-content: end;
}
</style>
