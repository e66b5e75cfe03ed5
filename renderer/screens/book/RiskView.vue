<script setup lang="ts">
import { computed, ref } from 'vue';
import type { CashFlowDistribution, Valuation } from '../../../core/engines/results';
import { useLiveJob } from '../../bridge/live-job';
import { useBook } from '../../stores/book';
import { useDocuments } from '../../stores/documents';
import { useTheme } from '../../stores/theme';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import { formMessage } from '../../ui/fields/wording';
import { unitsOf } from '../../ui/format/labels';
import { formatNumber } from '../../ui/format/numbers';
import DataTable from '../../ui/tables/DataTable.vue';
import JobProgress from '../../ui/widgets/JobProgress.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import { histogramChart } from '../valuation/cash-flow-chart';
import { riskTable } from '../valuation/tables';
import { hubsOf } from './view';

defineEmits<{ cancel: [] }>();
const book = useBook();
const documents = useDocuments();
const theme = useTheme();

const hubs = computed(() => hubsOf(book.entries));
const options = computed(() => hubs.value.map(({ hub }) => ({ value: hub.id, label: hub.name })));
const chosen = ref<number>();
const shown = computed(() => hubs.value.find(({ hub }) => hub.id === chosen.value) ?? hubs.value.at(0));
const currency = computed(() => unitsOf(shown.value?.hub.body.market).money);

const cases = computed(() => shown.value?.entries.flatMap((entry) => entry.case ?? []) ?? []);
/** The contracts' own if they all have the same, or else the hub's. */
const model = computed(() => {
  const own = new Set(cases.value.map((held) => JSON.stringify(held.model)));
  const ofHub = documents.find('model', shown.value?.hub.body.modelId)?.body.model;
  return own.size > 1 && ofHub ? ofHub : cases.value.at(0)?.model;
});
const job = useLiveJob('hubRisk', () => model.value && { cases: cases.value, model: model.value });

const warnings = computed(() => [
  ...(shown.value?.entries ?? []).flatMap(({ contract, case: held }) =>
    held ? [] : `${contract.name} is left out: it cannot be valued.`,
  ),
  ...(job.result?.leftOut ?? []).map(({ at, problem }) => `${cases.value[at].name} is left out. ${problem}`),
  ...cases.value
    .filter((held) => JSON.stringify(held.model) !== JSON.stringify(model.value))
    .map(({ name }) => `${name} has a model of its own, but here meets the same prices as the others, under theirs.`),
]);

const drawn = computed(() => {
  if (!job.result) return undefined;
  const { unhedged, hedged } = job.result;
  const distributions: { name: string; distribution: CashFlowDistribution }[] = [
    { name: 'Unhedged', distribution: unhedged },
    { name: 'With hedges held', distribution: hedged },
  ];
  const members = shown.value?.stale ? [] : (shown.value?.positions?.members ?? []);
  const value =
    members.length === cases.value.length
      ? members.reduce((sum, { position }) => sum + position.value, 0)
      : hedged.mean;
  const figures = { value, currency: currency.value, cashFlow: hedged };
  return {
    chart: histogramChart(figures, 'cash still to come, after fees', distributions, theme.palette),
    table: riskTable(figures as Valuation, 'Risk', distributions, true),
  };
});
</script>

<template>
  <div class="stack">
    <WarningList :warnings="warnings" />
    <JobProgress v-if="job.busy" :progress="job.progress" @cancel="$emit('cancel')" />
    <div class="fill panels">
      <ChartPanel
        title="Cash-flow distribution"
        :option="drawn?.chart"
        :empty="job.busy ? 'Simulating the hub’s contracts together…' : 'There is no spread to show.'"
        :failure="job.problem && formMessage(job.problem)"
      >
        <template #actions>
          <span v-if="job.result" class="hint">{{ formatNumber(job.result.paths, 0) }} shared paths</span>
          <SelectField
            class="choice"
            :model-value="shown?.hub.id"
            label="Hub"
            :options="options"
            compact
            @update:model-value="chosen = $event"
          />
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

.choice {
  width: 200px;
}
</style>
