<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { GROUP_NAMES, inputsOf, type InputRow } from '../../../core/export/inputs/inputs';
import { openCase } from '../../../core/contracts/ledger';
import type { StoredValuation } from '../../../electron/workspace/documents';
import { request } from '../../bridge/client';
import { onCommand } from '../../bridge/commands';
import { withTicket } from '../../bridge/jobs';
import { useTask } from '../../bridge/task';
import { adoptCase } from '../export/adopt-case';
import { onExportCommands } from '../export/commands';
import ExportMenu from '../export/ExportMenu.vue';
import { formMessage } from '../../ui/fields/wording';
import { formatTimestamp } from '../../ui/format/dates';
import { inputText, inputValue } from '../../../core/export/inputs/text';
import { decimalsFor, formatNumber, formatSigned } from '../../ui/format/numbers';
import { useNotices } from '../../stores/notices';
import type { Column } from '../../ui/tables/columns';
import DataTable from '../../ui/tables/DataTable.vue';
import StoredStudy from '../valuation/bid/StoredStudy.vue';
import { storedTabs } from '../valuation/bid/tabs';
import ValuationResult from '../valuation/ValuationResult.vue';
import IconButton from '../../ui/widgets/IconButton.vue';
import JobProgress from '../../ui/widgets/JobProgress.vue';
import TabBar from '../../ui/widgets/TabBar.vue';
import BackBar from './BackBar.vue';
import { useHistory } from './store';

const props = defineProps<{ run: StoredValuation }>();
const history = useHistory();
const notices = useNotices();
const task = useTask();

const TABS = [
  { value: 'result', label: 'Result' },
  { value: 'inputs', label: 'Inputs' },
] as const;
const tab = ref<(typeof TABS)[number]['value']>('result');

const COLUMNS: Column<InputRow>[] = [
  { label: 'Input', value: ({ label }) => label },
  { label: 'Value in this run', value: ({ value }) => inputValue(value), format: (value) => inputText(value, '') },
  { label: 'Unit', value: ({ unit }) => (unit === 'date' ? '' : unit) },
];
const tables = computed(() => {
  const { contract, curve, model } = props.run.sources;
  const rows = inputsOf(props.run.case);
  return [
    { title: `${GROUP_NAMES.terms}: ${contract.name}`, groups: ['date', 'terms'] },
    { title: `${GROUP_NAMES.curve}: ${curve.name}`, groups: ['curve'] },
    { title: `${GROUP_NAMES.model}: ${model.name}`, groups: ['model', 'engine'] },
  ].map(({ title, groups }) => ({ title, rows: rows.filter(({ group }) => groups.includes(group)) }));
});

const repeat = shallowRef<StoredValuation>();
const verdict = computed(() => {
  if (!repeat.value) return undefined;
  const { id, value, currency, engineVersion } = repeat.value;
  const opening = `The re-run, kept as run ${id}, gives ${formatNumber(value)} ${currency}`;
  if (value === props.run.value) return { same: true, text: `${opening}: the same to the last digit.` };
  const change = formatSigned(value - props.run.value, decimalsFor(value - props.run.value));
  const versions = `The re-run used version ${engineVersion} of the engine, and this run used ${props.run.engineVersion}.`;
  return { same: false, text: `${opening}, a change of ${change}. ${versions}` };
});

async function runAgain(): Promise<void> {
  const { case: input, sources, flags } = props.run;
  repeat.value = undefined;
  repeat.value = await task.run((options) =>
    withTicket((ticket) => request('valuations.run', { ...ticket, case: input, sources, flags }), options),
  );
  history.changes++;
}

/** The copy is a bid with that morning's stock: a second held contract would count twice in the book. */
function restoreInputs(): Promise<void> {
  const { ledger, ...bid } = props.run.case;
  const flows = ledger?.flows?.filter(({ date }) => date < bid.valuationDate);
  return adoptCase(
    ledger ? openCase({ ...bid, ledger: { ...ledger, flows } }) : bid,
    `${props.run.sources.contract.name} (run ${props.run.id})`,
  );
}

onExportCommands(() => props.run);
onCommand('value', runAgain);
onCommand('cancel', task.cancel);
</script>

<template>
  <div class="screen stack">
    <BackBar
      :title="run.sources.contract.name"
      :detail="`Run ${run.id} of ${formatTimestamp(run.createdAt)}, valued on ${run.valuationDate}`"
    >
      <TabBar v-model="tab" label="Run" :tabs="TABS" />
      <button type="button" class="button" :disabled="task.busy" @click="runAgain">Re-run</button>
      <button
        type="button"
        class="button"
        title="Adds this run's contract, hub and model to the workspace as new ones"
        @click="notices.attempt(restoreInputs)"
      >
        Edit a copy
      </button>
      <ExportMenu />
      <IconButton icon="trash" label="Delete this run" @click="notices.attempt(() => history.remove(run))" />
    </BackBar>
    <JobProgress v-if="task.busy" :progress="task.progress" @cancel="task.cancel" />
    <p v-else-if="task.problem" class="message error" role="alert">{{ formMessage(task.problem) }}</p>
    <p v-else-if="verdict" class="message" :class="{ warning: !verdict.same }" role="status">{{ verdict.text }}</p>
    <ValuationResult v-if="tab === 'result'" class="fill" :valuation="run" :more-tabs="storedTabs(run)">
      <template #bid><StoredStudy class="fill" :run="run" study="bid" /></template>
      <template #backtest><StoredStudy class="fill" :run="run" study="backtest" /></template>
    </ValuationResult>
    <div v-else class="fill inputs">
      <DataTable v-for="table in tables" :key="table.title" v-bind="table" :columns="COLUMNS" />
    </div>
  </div>
</template>

<style scoped>
.inputs {
  display: grid;
  grid-template-rows: minmax(0, 1fr);
  grid-template-columns: 5fr 4fr 4fr;
  gap: var(--gap);
}

.inputs :deep(td:first-child) {
  white-space: normal;
}

.inputs :deep(tr > :nth-child(2)) {
  text-align: right;
}
</style>
