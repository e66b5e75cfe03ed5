<script setup lang="ts">
import { computed, ref } from 'vue';
import { FEWEST_PRICES } from '../../../../core/calibration/fit';
import { ADVICE } from '../../../../core/calibration/screen/screen';
import { useLiveJob } from '../../../bridge/live-job';
import type { Draft } from '../../../stores/documents';
import DataTable from '../../../ui/tables/DataTable.vue';
import { useHubHistory } from '../hub-market';
import { dayTable } from './day-table';
import FindingActions from './FindingActions.vue';
import MarkedDays from './MarkedDays.vue';

/** The open hub's prices that look like errors, for the user to leave out or confirm. */
const props = defineProps<{ hub: Draft<'hub'> }>();
const history = useHubHistory();

const screening = useLiveJob(
  'screenHistory',
  () => history.value && { history: history.value, confirmed: props.hub.body.confirmed },
);
const findings = computed(() => screening.result?.findings.filter(({ confirmed }) => !confirmed) ?? []);
const picked = ref<string>();
const shown = computed(() => findings.value.find(({ seen }) => seen === picked.value) ?? findings.value.at(0));
const table = computed(() => history.value && shown.value && dayTable(history.value, shown.value));
const tradeDates = computed(() => ({
  spot: history.value?.spot.map(({ date }) => date) ?? [],
  futures: history.value?.curves.map(({ tradeDate }) => tradeDate) ?? [],
}));
const tooFew = computed(() => Object.values(tradeDates.value).every((dates) => dates.length < FEWEST_PRICES));
</script>

<template>
  <div class="suspect fill">
    <div class="stack scroll">
      <section v-for="finding in findings" :key="finding.seen" class="panel padded stack" aria-label="Suspect prices">
        <p class="message warning">{{ finding.seen }}</p>
        <p class="hint">{{ ADVICE[finding.kind].effect }} {{ ADVICE[finding.kind].check }}</p>
        <div class="row actions">
          <FindingActions v-bind="{ hub, finding }" />
          <button v-if="finding !== shown" type="button" class="button quiet" @click="picked = finding.seen">
            Show prices
          </button>
        </div>
      </section>
      <MarkedDays v-bind="{ hub, tradeDates }" />
    </div>
    <DataTable v-if="table" :key="shown?.seen" title="Prices around those days" v-bind="table">
      <template #cell="{ row, column, text }">
        <span :class="{ 'badge warning': row.suspect && column.label === 'Trade date' }">{{ text }}</span>
      </template>
    </DataTable>
    <section v-else class="panel empty" role="status">
      <p v-if="screening.problem" class="message error">{{ screening.problem.message }}</p>
      <p v-else-if="!screening.result">Checking the prices…</p>
      <template v-else>
        <h2>{{ tooFew ? 'Too few prices to check' : 'No suspect prices' }}</h2>
        <p>
          Cavern looks for futures that are noisy, months that were filled in from their neighbours, and single prices
          that would set a contract’s value. The check needs a few months of daily prices.
        </p>
      </template>
    </section>
  </div>
</template>

<style scoped>
.suspect {
  display: grid;
  grid-template: minmax(0, 1fr) / 420px minmax(0, 1fr);
  gap: var(--gap);
  min-height: 0;
}

.scroll > * {
  flex: none;
}

.actions {
  flex-wrap: wrap;
}
</style>
