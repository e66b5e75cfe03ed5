<script setup lang="ts">
import { computed } from 'vue';
import type { BookReport } from '../../../core/desk/close/report';
import type { HedgeKind } from '../../../core/desk/trades';
import { useBook } from '../../stores/book';
import NextPackage from './NextPackage.vue';
import NominationsPanel from './NominationsPanel.vue';
import TradesTable from './TradesTable.vue';

const props = defineProps<{ report: BookReport; kind: HedgeKind }>();
const book = useBook();

const nextPackages = computed(() =>
  props.report.hubs.flatMap((hub) => {
    const contracts = props.report.contracts.filter(
      ({ hubId, ladder, recordedNext }) => hubId === hub.id && (ladder || recordedNext.length > 0),
    );
    return hub.nextPackage && contracts.length > 0 ? { hub, next: hub.nextPackage, contracts } : [];
  }),
);
</script>

<template>
  <section v-if="book.adviceIsOld" class="panel empty">
    <h2>The last advice is out of date</h2>
    <p>
      Prices, ledgers or terms have changed since the last close. Close the day to see what is still to nominate and
      trade.
    </p>
  </section>
  <div v-else class="today">
    <div class="stack scroll">
      <NominationsPanel :report="report" />
      <NextPackage v-for="each in nextPackages" :key="`${each.hub.id} ${each.next.tradeDate}`" v-bind="each" />
    </div>
    <div class="stack scroll">
      <TradesTable v-for="hub in report.hubs" :key="hub.id" :hub="hub" :kind="kind" />
    </div>
  </div>
</template>

<style scoped>
.today {
  display: grid;
  grid-template-rows: minmax(0, 1fr);
  grid-template-columns: minmax(0, 1fr) max(35%, 430px);
  gap: var(--gap);
}

.stack > * {
  flex: none;
}
</style>
