<script setup lang="ts">
import { computed } from 'vue';
import { STATE_WORDS, type HubClose, type PositionRow } from '../../../core/desk/close/report';
import { useBook } from '../../stores/book';
import { formatNumber, formatPrice } from '../../ui/format/numbers';
import type { Column } from '../../ui/tables/columns';
import DataTable from '../../ui/tables/DataTable.vue';

/** A hub's position by delivery period. */
const props = defineProps<{ hub: HubClose }>();
const book = useBook();

const PARTS = [
  ['exposure', 'Exposure'],
  ['held', 'Held'],
  ['net', 'Net'],
] as const;

const columns = computed((): Column<PositionRow>[] => {
  const { unit, currency, positions } = props.hub;
  const inWholeUnits = positions.some(({ exposure, held }) => Math.abs(exposure) + Math.abs(held) >= 1000);
  const format = (volume: number): string => formatNumber(volume, inWholeUnits ? 0 : 2);
  const inLots = positions.some(({ lots }) => lots) ? PARTS : [];
  return [
    { label: 'Delivery', value: ({ label }) => label },
    { label: 'First gas day', value: ({ firstDay }) => firstDay },
    { label: 'Last gas day', value: ({ lastDay }) => lastDay },
    ...PARTS.map(([part, label]): Column<PositionRow> => ({
      label,
      unit,
      value: (row) => row[part],
      format,
    })),
    ...inLots.map(([part, label]): Column<PositionRow> => ({
      label,
      unit: 'lots',
      value: ({ lots }) => lots?.[part],
      format: (lots) => formatNumber(lots, 1),
    })),
    { label: 'Price', unit: `${currency}/${unit}`, value: ({ price }) => price, format: formatPrice },
    {
      label: 'State',
      value: ({ state, estimated }) => STATE_WORDS[state] + (estimated ? '. The price is estimated' : ''),
    },
  ];
});
</script>

<template>
  <DataTable
    :title="`Position at ${hub.name} on ${hub.tradeDate}`"
    :columns="columns"
    :rows="hub.positions"
    :stale="book.outdated"
    empty="There is no exposure and no hedge."
  >
    <template #cell="{ row, column, text }">
      <span v-if="row.state === 'priced'" class="muted">{{ text }}</span>
      <b v-else-if="column.label === 'Net'">{{ text }}</b>
      <span v-else :class="{ muted: column.label === 'State' && row.state !== 'untradable' }">{{ text }}</span>
    </template>
    <p class="hint under">
      Positive is long. Exposure is the gas that the contracts are in effect long or short. Held is the sum of the deals
      in the blotter. Net is the two together. Days whose price is fixed carry no price risk.
    </p>
  </DataTable>
</template>

<style scoped>
.under {
  margin-top: auto;
  padding: 6px 12px;
}
</style>
