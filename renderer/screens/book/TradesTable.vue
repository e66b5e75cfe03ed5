<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import { hedgeRows } from '../../../core/desk/trades';
import { useNotices } from '../../stores/notices';
import NumberField from '../../ui/fields/NumberField.vue';
import { unitsOf } from '../../ui/format/labels';
import DataTable from '../../ui/tables/DataTable.vue';
import { useHedgeChoice } from './hedge-choice';
import { tradeColumns, tradeRows, type HubPositions, type TradeRow } from './hub-trades';
import { record, undoByPlace } from './record';

/** One hub's trades to do, and the button that puts them in the ledgers. The slot is in its header. */
const props = defineProps<{
  title: string;
  group: HubPositions;
  /** The positions are not of today's inputs, so nothing can be recorded. */
  stale?: boolean;
  /** Values again, once the ledgers have changed. */
  revalue: () => unknown;
}>();
const notices = useNotices();
const { kind, wholeLots } = useHedgeChoice();

const columns = computed(() =>
  tradeColumns(unitsOf(props.group.hub.body.market)).filter(
    ({ label }) => label !== 'Lots' || props.group.hub.body.lot,
  ),
);
/** Hedged products keep their place, so that a second click cannot land on the next trade. */
const rows = computed(() => tradeRows(props.group, kind.value, wholeLots.value));
const due = computed(() => rows.value.filter(({ volume }) => volume !== 0));

/** By product, the price dealt at, where the user has corrected it. */
const corrected = reactive(new Map<string, number | undefined>());
watch(
  () => props.group.date,
  () => corrected.clear(),
);

function priceOf({ trade }: TradeRow): number | undefined {
  return corrected.has(trade.label) ? corrected.get(trade.label) : Number(trade.price.toPrecision(6));
}

const place = computed(() => `trades ${props.group.hub.id} ${props.group.date}`);
const undo = computed(() => undoByPlace.get(place.value));
const recording = ref(false);
const canRecord = (chosen: TradeRow[]): boolean =>
  !props.stale && !recording.value && chosen.length > 0 && chosen.every((row) => Number.isFinite(priceOf(row)));

async function recordTrades(chosen: TradeRow[]): Promise<void> {
  const { date, members } = props.group;
  const dealt = chosen.map((row) => hedgeRows(row.trade, row.volume, priceOf(row) ?? NaN, date));
  const all = members
    .map(({ contract }, at) => ({ contract, hedges: dealt.flatMap((hedges) => hedges[at] ?? []) }))
    .filter(({ hedges }) => hedges.length > 0);
  recording.value = true;
  await notices.attempt(() => record(place.value, all, props.revalue));
  recording.value = false;
  for (const { trade } of chosen) corrected.delete(trade.label);
}
</script>

<template>
  <DataTable class="trades" :title="title" :columns="columns" :rows="rows" :stale="stale" empty="Nothing to hedge.">
    <template #actions>
      <slot />
      <button
        v-if="undo"
        type="button"
        class="link"
        :aria-label="`Undo the last trades at ${group.hub.name}`"
        @click="notices.attempt(undo)"
      >
        Undo
      </button>
      <button
        type="button"
        class="button small"
        :aria-label="`Record all trades at ${group.hub.name}`"
        :disabled="!canRecord(due)"
        @click="recordTrades(due)"
      >
        Record all
      </button>
    </template>
    <template #cell="{ row, column, text }">
      <b v-if="column.label === 'Trade' && row.volume" :class="row.volume > 0 ? 'gain' : 'loss'">{{ text }}</b>
      <div v-else-if="column.label === 'Price' && row.volume" class="row deal">
        <NumberField
          class="price"
          :model-value="priceOf(row)"
          :label="`Price of ${row.trade.label}`"
          :disabled="stale"
          compact
          @update:model-value="corrected.set(row.trade.label, $event)"
        />
        <button
          type="button"
          class="link"
          :aria-label="`Record ${row.trade.label}`"
          :disabled="!canRecord([row])"
          @click="recordTrades([row])"
        >
          Record
        </button>
      </div>
      <span v-else :class="{ muted: !row.volume || column.label === 'Wanted' || column.label === 'Held' }">{{
        text
      }}</span>
    </template>
  </DataTable>
</template>

<style scoped>
.trades :deep(:is(th, td)) {
  padding-inline: 7px;
}

.deal {
  --control-height: 22px;
  justify-content: end;
}

.price {
  flex: none;
  width: 68px;
}

.link:disabled {
  color: var(--text-muted);
  cursor: default;
}
</style>
