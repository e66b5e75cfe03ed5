<script setup lang="ts">
import { computed, defineAsyncComponent, onUnmounted } from 'vue';
import { MODIFIER_KEY } from '../../ui/format/labels';
import { runCommand } from '../../bridge/commands';
import { describeContract } from '../contracts/describe';
import { wordsFor } from '../../../core/export/contract-words';
import CaseFlags from '../../ui/documents/CaseFlags.vue';
import InputProblem from '../../ui/documents/InputProblem.vue';
import ExportMenu from '../export/ExportMenu.vue';
import { useGuide } from '../guide/store';
import { isWithin, provideProblems } from '../../ui/fields/problems';
import { unitsOf } from '../../ui/format/labels';
import { useSelection } from '../../stores/selection';
import { useValuation } from '../../stores/valuation';
import JobProgress from '../../ui/widgets/JobProgress.vue';
import { FLOW_TABS } from './bid/tabs';
import CaseBar from './CaseBar.vue';
import { useResultTab } from './result-tab';
import ValuationResult from './ValuationResult.vue';

const BidTab = defineAsyncComponent(() => import('./bid/BidTab.vue'));
const BacktestTab = defineAsyncComponent(() => import('./backtest/BacktestTab.vue'));

const selection = useSelection();
const valuation = useValuation();
const resultTab = useResultTab();
onUnmounted(() => (resultTab.chosen = undefined));
const guide = useGuide();
const { task } = valuation;

const problems = computed(() => (task.problem ? [task.problem] : selection.problems));
/** Those that the bar's own fields show. The date's field is too narrow for more than a misspelling. */
const inBar = computed(() =>
  problems.value.filter(
    ({ field = '' }) =>
      (isWithin(field, 'engine') && field !== 'engine.method') || (field === 'valuationDate' && !task.problem),
  ),
);
const banner = computed(() => problems.value.find((problem) => !inBar.value.includes(problem)));
provideProblems(() => inBar.value);

/** Made-up figures, which nobody should bid on. */
const madeUp = computed(() => {
  const { contract, hub } = selection;
  if (hub?.body.simulated) return 'Simulated prices';
  return hub?.illustrative && !contract?.illustrative ? 'Illustrative prices' : '';
});

const whyStale = computed(() =>
  valuation.outdated ? 'An older version of Cavern made this result.' : 'The inputs have changed since this result.',
);
</script>

<template>
  <div class="screen stack">
    <CaseBar>
      <button
        type="button"
        class="button primary value"
        :disabled="!selection.currentCase"
        :title="`${MODIFIER_KEY}+Enter`"
        @click="valuation.run"
      >
        Value
      </button>
    </CaseBar>
    <InputProblem v-if="banner" :problem="banner" />

    <ValuationResult
      v-if="valuation.stored"
      v-model:tab="resultTab.chosen"
      class="fill"
      live
      :valuation="valuation.stored"
      :stale="valuation.stale || task.busy"
      :more-tabs="wordsFor(valuation.stored.contractType).flows && FLOW_TABS"
    >
      <template #bid><BidTab class="fill" /></template>
      <template #backtest><BacktestTab class="fill" /></template>
      <template #flags><CaseFlags /></template>
      <template v-if="task.busy" #status>
        <JobProgress class="progress" :progress="task.progress" @cancel="task.cancel" />
      </template>
      <template v-else-if="valuation.stale" #status>
        <p class="message warning truncate" role="status"><b>Stale.</b> {{ whyStale }} Press Value to update it.</p>
      </template>
      <template #actions>
        <span
          v-if="madeUp && !valuation.stale"
          class="badge warning"
          title="An example with made-up figures, not market data"
          >{{ madeUp }}</span
        >
        <ExportMenu />
      </template>
    </ValuationResult>

    <section v-else class="panel empty">
      <template v-if="selection.contract">
        <h2>{{ selection.contract.name }}</h2>
        <p>{{ describeContract(selection.contract.body.contract, unitsOf(selection.hub?.body.market)) }}</p>
      </template>
      <JobProgress v-if="task.busy" class="progress" :progress="task.progress" @cancel="task.cancel" />
      <p v-else-if="problems.length > 0" class="prompt">
        This contract cannot be valued yet. The message above says why.
      </p>
      <p v-else class="prompt">
        Press <b>Value</b>, or <kbd>{{ MODIFIER_KEY }}</kbd> + <kbd>Enter</kbd>, to value it on this hub and model.
      </p>
      <p v-if="selection.hub?.illustrative && !guide.bid" class="hint">
        This hub’s prices and model are made up. For a real contract, press <b>Bid on a contract</b> at the top: it
        leads you through your own prices, a model and the terms.
      </p>
      <button type="button" class="button quiet" @click="runCommand('import-case')">Import a case file…</button>
    </section>
  </div>
</template>

<style scoped>
.value {
  width: 92px;
}

.progress {
  width: min(560px, 100%);
  text-align: left;
}

.prompt {
  line-height: var(--control-height);
}

kbd {
  padding: 1px 5px;
  border: 1px solid var(--line-strong);
  border-radius: 4px;
  font: inherit;
}
</style>
