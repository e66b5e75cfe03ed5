<script setup lang="ts">
import { computed } from 'vue';
import { useBook } from '../../stores/book';
import { useNavigation } from '../../stores/navigation';
import { useSelection } from '../../stores/selection';
import ContractsTable from './ContractsTable.vue';
import TradesTable from './TradesTable.vue';
import { hubsOf } from './view';

defineProps<{ decimals: number }>();
const book = useBook();
const navigation = useNavigation();
const selection = useSelection();
const hubs = computed(() => hubsOf(book.entries));

function openHub(id: number): void {
  selection.openHubId = id;
  navigation.screen = 'markets';
}
</script>

<template>
  <div class="stack scroll">
    <ContractsTable class="held" :decimals="decimals" />
    <div class="hubs">
      <template v-for="{ hub, positions, leftOut, stale } in hubs" :key="hub.id">
        <TradesTable
          v-if="positions"
          :title="`Trades to do: ${hub.name}`"
          :group="positions"
          :stale="stale"
          :revalue="() => book.value(true)"
        >
          <button v-if="!hub.body.lot" type="button" class="link" @click="openHub(hub.id)">Set the lot size</button>
          <span
            v-if="leftOut.length > 0"
            class="badge warning truncate without"
            :title="`With no value on ${positions.date}: ${leftOut.join(', ')}`"
          >
            Without {{ leftOut.length === 1 ? leftOut[0] : `${leftOut.length} contracts` }}
          </span>
        </TradesTable>
      </template>
    </div>
  </div>
</template>

<style scoped>
.held {
  flex: none;
  max-height: 55%;
}

.without {
  display: block;
  max-width: 160px;
}

.hubs {
  display: grid;
  flex: 1 0 auto;
  grid-template-columns: repeat(auto-fit, minmax(560px, 1fr));
  gap: var(--gap);
}
</style>
