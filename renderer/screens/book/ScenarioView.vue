<script setup lang="ts">
import { computed, ref } from 'vue';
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
import { moneyTable, sizeOfBook } from './columns';
import MoneyTable from './MoneyTable.vue';
import { markedOf } from './view';
import { byRemark } from './words';

const book = useBook();
const documents = useDocuments();
const navigation = useNavigation();

const PARTS = { contract: 'Contract itself', hedges: 'Hedges and interest', total: 'Change in profit' };

const chosen = ref<number>();
const scenario = computed(() => documents.find('scenario', chosen.value));
const options = computed(() => [
  { value: undefined, label: 'Choose a scenario' },
  ...documents.ofKind('scenario').map(({ id, name }) => ({ value: id, label: name })),
]);
const cases = computed(() => book.entries.flatMap((entry) => entry.case ?? []));
const job = useLiveJob('bookScenario', () => scenario.value && { cases: cases.value, scenario: scenario.value.body });

const outcomes = computed(() => (job.result ?? []).map((outcome, at) => ({ held: cases.value[at], outcome })));
const table = computed(() => {
  const rows = outcomes.value.flatMap(({ held, outcome }) => {
    if ('problem' in outcome) return [];
    const amounts = { ...outcome, total: outcome.contract + outcome.hedges };
    return { name: held.name, currency: unitsOf(held.market).money, amounts };
  });
  return moneyTable<keyof typeof PARTS>(rows, PARTS, { signed: true, size: sizeOfBook(markedOf(book.entries)) });
});
const leftOut = computed(() =>
  byRemark([
    ...outcomes.value.flatMap(({ held, outcome }) =>
      'problem' in outcome ? { name: held.name, remark: outcome.problem } : [],
    ),
    ...book.entries.flatMap(({ contract, case: held, problem }) =>
      job.result && !held && problem ? { name: contract.name, remark: problem.message } : [],
    ),
  ]),
);
const notes = computed(() =>
  byRemark(
    outcomes.value.flatMap(({ held, outcome }) =>
      ('notes' in outcome ? outcome.notes : []).map((remark) => ({ name: held.name, remark })),
    ),
  ),
);
/** In the scenario's own units, whichever contracts it fits. */
const shocks = computed(() => {
  const [held, body] = [cases.value.at(0), scenario.value?.body];
  return held && body && describeShocks({ ...held, market: { ...held.market, ...body.units } }, body.shocks).join(', ');
});
</script>

<template>
  <div v-if="options.length > 1" class="stack scroll">
    <MoneyTable
      v-bind="table"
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
.shocks {
  max-width: 600px;
}

.choice {
  width: 300px;
}
</style>
