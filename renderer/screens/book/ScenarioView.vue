<script setup lang="ts">
import { computed, ref } from 'vue';
import { named } from '../../../core/desk/close/remarks';
import { byCurrency, withTotal } from '../../../core/desk/scenario-totals';
import { useLiveJob } from '../../bridge/live-job';
import { useBook } from '../../stores/book';
import { useDocuments } from '../../stores/documents';
import { useNavigation } from '../../stores/navigation';
import SelectField from '../../ui/fields/SelectField.vue';
import { formMessage } from '../../ui/fields/wording';
import { unitsOf } from '../../ui/format/labels';
import { describeShocks } from '../../ui/inputs/dials';
import JobProgress from '../../ui/widgets/JobProgress.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import { useBookCases } from './cases';
import { amountColumns, decimalsOf, totalRow } from './money';
import MoneyTable from './MoneyTable.vue';

const book = useBook();
const documents = useDocuments();
const navigation = useNavigation();

const PARTS = {
  contract: { label: 'Contract itself' },
  hedges: { label: 'Hedges and interest' },
  total: { label: 'Change in P&L' },
};

const chosen = ref<number>();
const scenario = computed(() => documents.find('scenario', chosen.value));
const options = computed(() => [
  { value: undefined, label: 'Choose a scenario' },
  ...documents.ofKind('scenario').map(({ id, name }) => ({ value: id, label: name })),
]);
const fetched = useBookCases(() => scenario.value !== undefined);
const cases = computed(() => (fetched.value ?? []).map((each) => each.case));
const job = useLiveJob(
  'bookScenario',
  () => fetched.value && scenario.value && { cases: cases.value, scenario: scenario.value.body },
);

const outcomes = computed(() => (job.result ?? []).map((outcome, at) => ({ ...cases.value[at], outcome })));
const rows = computed(() => {
  const changes = outcomes.value.flatMap(({ name, market, outcome }) =>
    'problem' in outcome ? [] : { ...outcome, name, currency: unitsOf(market).money },
  );
  return [...changes, ...byCurrency(changes).map(totalRow)].map(withTotal);
});
const columns = computed(() =>
  amountColumns(PARTS, (row: (typeof rows.value)[number]) => row, decimalsOf(book.report), true),
);
const leftOut = computed(() => named(outcomes.value, ({ outcome }) => ('problem' in outcome ? [outcome.problem] : [])));
const notes = computed(() => named(outcomes.value, ({ outcome }) => ('notes' in outcome ? outcome.notes : [])));
/** In the scenario's own units, whichever contracts it fits. */
const shocks = computed(() => {
  const [held, body] = [cases.value.at(0), scenario.value?.body];
  return held && body && describeShocks({ ...held, market: { ...held.market, ...body.units } }, body.shocks).join(', ');
});
</script>

<template>
  <div v-if="options.length > 1" class="stack scroll">
    <MoneyTable
      class="table-panel"
      :columns="columns"
      :rows="rows"
      title="The book under a scenario"
      :empty="scenario ? '' : 'Choose a saved scenario to apply it to every held contract and its hedges.'"
    >
      <template #actions>
        <span class="hint truncate shocks" :title="shocks">{{ shocks }}</span>
        <SelectField v-model="chosen" class="choice" label="Scenario" :options="options" compact />
      </template>
    </MoneyTable>
    <JobProgress v-if="job.busy" :progress="job.progress" @cancel="chosen = undefined" />
    <p v-if="job.problem" class="message error" role="alert">{{ formMessage(job.problem) }}</p>
    <p v-for="message in leftOut" :key="message" class="message warning" role="status">
      Left out: {{ formMessage({ message }) }}
    </p>
    <WarningList :warnings="[]" :notes="notes" />
  </div>
  <section v-else class="panel empty">
    <h2>No saved scenarios</h2>
    <p>Save one on the What-if screen, and it can be applied here to every held contract and its hedges.</p>
    <button type="button" class="button" @click="navigation.screen = 'what-if'">Open What-if</button>
  </section>
</template>

<style scoped>
.table-panel {
  flex: none;
}

.shocks {
  max-width: 600px;
}

.choice {
  width: 300px;
}
</style>
