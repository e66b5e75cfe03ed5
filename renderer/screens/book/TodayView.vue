<script setup lang="ts">
import { computed } from 'vue';
import { useBook } from '../../stores/book';
import ContractsTable from './ContractsTable.vue';
import TradesTable from './TradesTable.vue';
import { hubsOf } from './view';

defineProps<{ decimals: number }>();
const book = useBook();
const hubs = computed(() => hubsOf(book.entries));
</script>

<template>
  <div class="stack">
    <ContractsTable class="held" :decimals="decimals" />
    <div class="fill scroll hubs">
      <template v-for="{ hub, positions, leftOut, stale } in hubs" :key="hub.id">
        <TradesTable
          v-if="positions"
          :title="`Trades to do: ${hub.name}`"
          :group="positions"
          :stale="stale"
          :revalue="() => book.value(true)"
        >
          <p v-if="leftOut.length > 0 && !book.task.busy" class="message warning" role="status">
            Left out, with no value on {{ positions.date }}: {{ leftOut.join(', ') }}.
          </p>
        </TradesTable>
      </template>
    </div>
  </div>
</template>

<style scoped>
.held {
  flex: 0 1 auto;
  max-height: 55%;
}

.hubs {
  display: grid;
  grid-auto-rows: minmax(220px, 100%);
  grid-template-columns: repeat(auto-fit, minmax(560px, 1fr));
  gap: var(--gap);
}

.hubs:has(> :nth-child(3)) {
  grid-auto-rows: minmax(220px, 80%);
}
</style>
