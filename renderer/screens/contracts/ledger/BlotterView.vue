<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { dealsOf } from '../../../../core/desk/blotter/deals';
import type { Deal } from '../../../../core/desk/blotter/entries';
import { request } from '../../../bridge/client';
import { useDocuments } from '../../../stores/documents';
import { unitsOf } from '../../../ui/format/labels';
import ImportButton from '../../../ui/import/ImportButton.vue';
import DataTable from '../../../ui/tables/DataTable.vue';
import AppIcon from '../../../ui/widgets/AppIcon.vue';
import IconButton from '../../../ui/widgets/IconButton.vue';
import { dealColumns } from './columns';
import DealDialog from './DealDialog.vue';
import LedgerImport from './LedgerImport.vue';
import { useOffer } from './offer';
import { useRecording } from './recording';

/** A hub's deals, newest first; with `contractId`, those of which that contract has a part. */
const props = defineProps<{ hubId: number; contractId?: number }>();
const documents = useDocuments();
const recording = useRecording();

const hub = computed(() => documents.find('hub', props.hubId));
const contracts = computed(() =>
  documents.ofKind('contract').filter(({ body }) => body.status === 'held' && body.hubId === props.hubId),
);
const deals = computed(() =>
  (hub.value ? dealsOf(contracts.value, hub.value) : [])
    .filter(({ parts }) => !props.contractId || parts.some(({ contractId }) => contractId === props.contractId))
    .reverse(),
);
const units = computed(() => unitsOf(hub.value?.body.market));
const columns = computed(() => dealColumns(units.value, deals.value));
const offsetting = computed(() =>
  deals.value.some(({ parts }) => parts.some(({ volume }) => volume * parts[0].volume < 0)),
);
const { offered, offer } = useOffer();
const editing = shallowRef<{ deal?: Deal }>();

const nameOf = ({ id, period }: Deal): string => (id ? `deal ${id}` : `the deal in ${period}`);

function cancel(deal: Deal): void {
  void recording.submit(
    () => request('ledger.cancelDeal', { hubId: deal.hubId, key: deal.key }),
    `Cancelled ${nameOf(deal)}.`,
  );
}
</script>

<template>
  <DataTable
    title="Blotter"
    :columns="columns"
    :rows="deals"
    empty="No deals yet. Record the book’s trades, add a deal, or import a broker’s file."
  >
    <template #actions>
      <ImportButton v-if="!contractId && contracts.length > 0" label="Import deals…" @offer="offer" />
      <button type="button" class="button" :disabled="contracts.length === 0" @click="editing = {}">
        <AppIcon name="plus" />Add deal…
      </button>
    </template>
    <template #cell="{ row, column, text }">
      <span v-if="column.label === 'Contract'" class="row">
        <span class="fill truncate shares" :title="text">{{ text }}</span>
        <IconButton icon="edit" :label="`Correct ${nameOf(row)}`" @click="editing = { deal: row }" />
        <IconButton icon="trash" :label="`Cancel ${nameOf(row)}`" @click="cancel(row)" />
      </span>
      <span v-else-if="column.label === 'Deal id'" class="truncate id" :title="text">{{ text }}</span>
      <template v-else>{{ text }}</template>
    </template>
    <p v-if="offsetting" class="hint padded">
      Where one contract buys and another sells in the same deal, they trade with each other at its price. Only the net
      volume is dealt with the market.
    </p>
    <LedgerImport v-if="offered" list="deals" v-bind="{ contracts, units, ...offered }" @close="offered = undefined" />
    <DealDialog
      v-if="editing && hub"
      v-bind="{ hub, contracts, contractId }"
      :deal="editing.deal"
      @close="editing = undefined"
    />
  </DataTable>
</template>

<style scoped>
.row {
  gap: 0;
  margin: -3px -6px -3px 0;
}

/* The cell gives way, so that its buttons stay in view. */
.shares {
  width: 120px;
}

.id {
  display: block;
  max-width: 140px;
}
</style>
