<script setup lang="ts">
import { computed } from 'vue';
import type { Case } from '../../../core/case/schema';
import type { Position } from '../../../core/desk/position';
import { useSelection } from '../../stores/selection';
import { useValuation } from '../../stores/valuation';
import { unitsOf } from '../../ui/format/labels';
import { decimalsFor, formatNumber } from '../../ui/format/numbers';
import { wordsFor } from '../../ui/contract-types';
import type { Column } from '../../ui/tables/columns';
import DataTable from '../../ui/tables/DataTable.vue';
import { VALUE_PARTS, valueParts } from './columns';
import HedgeChoice from './HedgeChoice.vue';
import RecordMove from './RecordMove.vue';
import TradesTable from './TradesTable.vue';

/** One run's position. With `live`, the run is the selected contract's, and its advice can be recorded unless `stale`. */
const props = defineProps<{ held: Case; position: Position; live?: boolean; stale?: boolean }>();
const selection = useSelection();
const valuation = useValuation();

type Part = keyof typeof VALUE_PARTS;

const parts = computed(() =>
  (Object.keys(VALUE_PARTS) as Part[]).filter(
    (part) => part !== 'gasInStore' || wordsFor(props.held.contract.type).flows?.inward,
  ),
);
const columns = computed((): Column<Part>[] => {
  const amounts = valueParts(props.position);
  const decimals = decimalsFor(Math.max(...parts.value.map((part) => Math.abs(amounts[part]))));
  return [
    { label: 'Part', value: (part) => VALUE_PARTS[part] },
    {
      label: 'Worth today',
      unit: unitsOf(props.held.market).money,
      value: (part) => amounts[part],
      format: (amount) => formatNumber(amount, decimals),
    },
  ];
});
const group = computed(() => {
  const { hub, contract } = selection;
  if (!props.live || !hub || !contract) return undefined;
  return { hub, date: props.held.valuationDate, members: [{ contract, position: props.position }] };
});
</script>

<template>
  <div class="position">
    <DataTable title="Position" :columns="columns" :rows="parts" :stale="stale">
      <template #cell="{ row, text }"
        ><b v-if="row === 'value' || row === 'total'">{{ text }}</b
        ><template v-else>{{ text }}</template></template
      >
    </DataTable>
    <div v-if="group" class="stack">
      <section class="panel row bar" aria-label="Today">
        <RecordMove
          class="move"
          :contract="group.members[0].contract"
          :held="held"
          :position="position"
          :disabled="stale"
          :revalue="valuation.run"
        />
        <HedgeChoice />
      </section>
      <TradesTable class="fill" title="Trades to do" :group="group" :stale="stale" :revalue="valuation.run" />
    </div>
  </div>
</template>

<style scoped>
.position {
  display: grid;
  grid-template-rows: minmax(0, 1fr);
  grid-template-columns: minmax(280px, 1fr) 2fr;
  gap: var(--gap);
}

.bar {
  flex: none;
  gap: 12px;
  padding: 6px 12px;
}

.move {
  width: 400px;
  margin-right: auto;
}
</style>
