<script setup lang="ts">
import { computed } from 'vue';
import type { Case } from '../../../core/case/schema';
import type { Position } from '../../../core/desk/position';
import { positionRows, type PositionPart } from '../../../core/export/position-rows';
import { useNavigation } from '../../stores/navigation';
import { unitsOf } from '../../ui/format/labels';
import { decimalsFor, formatNumber, formatPrice, formatVolume } from '../../ui/format/numbers';
import type { Column } from '../../ui/tables/columns';
import DataTable from '../../ui/tables/DataTable.vue';

/** One run's position. Nothing is recorded from here: the run may be a trial, or an old one. */
const props = defineProps<{ held: Case; position: Position; live?: boolean; stale?: boolean }>();
const navigation = useNavigation();
const units = computed(() => unitsOf(props.held.market));

const parts = computed(() => positionRows(props.position));
const columns = computed((): Column<PositionPart>[] => {
  const decimals = decimalsFor(Math.max(...parts.value.map(({ amount }) => Math.abs(amount))));
  return [
    { label: 'Part', value: ({ label }) => label },
    {
      label: 'Worth today',
      unit: units.value.money,
      value: ({ amount }) => amount,
      format: (amount) => formatNumber(amount, decimals),
    },
  ];
});
const hedgeColumns = computed((): Column<Position['hedging']['delta'][number]>[] => [
  { label: 'Product', value: ({ label }) => label },
  { label: 'Price', unit: units.value.price, value: ({ price }) => price, format: formatPrice },
  { label: 'Delta hedge', unit: units.value.volume, value: ({ wanted }) => wanted, format: formatVolume },
  { label: 'Held', unit: units.value.volume, value: ({ held }) => held, format: formatVolume },
]);
</script>

<template>
  <div class="position">
    <DataTable title="Position" :columns="columns" :rows="parts" :stale="stale">
      <template #cell="{ row, text }">
        <b v-if="row.isSum">{{ text }}</b>
        <template v-else>{{ text }}</template>
      </template>
    </DataTable>
    <DataTable
      title="Hedges of this contract"
      :columns="hedgeColumns"
      :rows="position.hedging.delta"
      :stale="stale"
      empty="Nothing to hedge."
    >
      <template v-if="live" #actions>
        <button type="button" class="link" @click="navigation.screen = 'book'">Nominate and trade in the Book</button>
      </template>
    </DataTable>
  </div>
</template>

<style scoped>
.position {
  display: grid;
  grid-template-rows: minmax(0, 1fr);
  grid-template-columns: minmax(280px, 1fr) 2fr;
  gap: var(--gap);
}
</style>
