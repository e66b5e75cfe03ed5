<script setup lang="ts">
import { computed, ref } from 'vue';
import type { HubClose } from '../../../core/desk/close/report';
import { useLiveJob } from '../../bridge/live-job';
import { useBook } from '../../stores/book';
import { useDocuments } from '../../stores/documents';
import { useTheme } from '../../stores/theme';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { formMessage } from '../../ui/fields/wording';
import { formatNumber } from '../../ui/format/numbers';
import DataTable from '../../ui/tables/DataTable.vue';
import JobProgress from '../../ui/widgets/JobProgress.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import { histogramChart } from '../valuation/cash-flow-chart';
import { riskTable } from '../../../core/export/valuation/tables';
import { useBookCases } from './cases';

/** The cash that a hub's contracts may bring up to their end, simulated when the user asks. */
const props = defineProps<{ hub: HubClose }>();
const book = useBook();
const documents = useDocuments();
const theme = useTheme();

const wanted = ref(false);
const all = useBookCases(() => wanted.value);
const cases = computed(() => (all.value ?? []).filter(({ hubId }) => hubId === props.hub.id).map((held) => held.case));
/** The contracts' own if they all have the same, or else the hub's. */
const model = computed(() => {
  const own = new Set(cases.value.map((held) => JSON.stringify(held.model)));
  const ofHub = documents.find('model', documents.find('hub', props.hub.id)?.body.modelId)?.body.model;
  return own.size > 1 && ofHub ? ofHub : cases.value.at(0)?.model;
});
const job = useLiveJob('hubRisk', () => model.value && { cases: cases.value, model: model.value });

const warnings = computed(() => [
  ...(job.result?.leftOut ?? []).map(({ at, problem }) => `${cases.value[at].name} is left out. ${problem}`),
  ...cases.value
    .filter((held) => JSON.stringify(held.model) !== JSON.stringify(model.value))
    .map(
      ({ name }) => `${name} has its own model. Here it uses the hub’s, so that all contracts meet the same prices.`,
    ),
]);

const drawn = computed(() => {
  if (!job.result) return undefined;
  const { unhedged, hedged } = job.result;
  const distributions = [
    { name: 'Unhedged', distribution: unhedged },
    { name: 'With hedges held', distribution: hedged },
  ];
  const figures = { value: hedged.mean, currency: props.hub.currency, cashFlow: hedged, fee: 0 };
  return {
    chart: histogramChart(figures, 'cash still to come, after fees', distributions, theme.palette),
    table: riskTable(figures, 'Range of the cash', distributions, true),
  };
});
</script>

<template>
  <section v-if="!wanted" class="panel empty">
    <h2>Cash still to come at {{ hub.name }}</h2>
    <p>Simulate prices to the end of the contracts, to see the range of their cash with and without the hedges held.</p>
    <button type="button" class="button" @click="wanted = true">Simulate</button>
  </section>
  <div v-else class="stack">
    <WarningList :warnings="warnings" />
    <JobProgress v-if="job.busy" :progress="job.progress" @cancel="wanted = false" />
    <div class="fill panels">
      <ChartPanel
        :title="`Cash still to come at ${hub.name}`"
        :option="drawn?.chart"
        :stale="book.outdated"
        :empty="drawn ? 'Every path gives the same amount.' : 'Simulating the hub’s contracts together…'"
        :failure="job.problem && formMessage(job.problem)"
      >
        <template #actions>
          <span v-if="job.result" class="hint">{{ formatNumber(job.result.paths, 0) }} price paths</span>
        </template>
      </ChartPanel>
      <DataTable v-if="drawn" v-bind="drawn.table" />
    </div>
  </div>
</template>

<style scoped>
.panels {
  display: grid;
  grid-template-rows: minmax(0, 1fr);
  grid-template-columns: minmax(0, 1fr) 440px;
  gap: var(--gap);
}
</style>
