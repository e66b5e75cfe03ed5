<script setup lang="ts">
import { computed } from 'vue';
import { SINGLE_YEAR_NOTE } from '../../../../core/backtest/bid/types';
import { useBacktest } from '../../../stores/backtest';
import { useBid } from '../../../stores/bid';
import { useSelection } from '../../../stores/selection';
import { useValuation } from '../../../stores/valuation';
import InputProblem from '../../../ui/documents/InputProblem.vue';
import JobProgress from '../../../ui/widgets/JobProgress.vue';
import WarningList from '../../../ui/widgets/WarningList.vue';
import BidResult from './BidResult.vue';

/** What to bid for the selected contract. Fills the height that it is given. */
const selection = useSelection();
const store = useBid();
const backtest = useBacktest();
const valuation = useValuation();
const { task } = store;

const stale = computed(() => store.bid && !store.complete && !task.busy);
/** Those of the model and the terms already stand under the headline. */
const warnings = computed(() =>
  store.bid?.warnings.filter((warning) => !valuation.stored?.result.warnings.includes(warning)),
);
const notes = computed(() => store.bid?.notes.filter((note) => note !== SINGLE_YEAR_NOTE));
</script>

<template>
  <div class="stack">
    <div v-if="!store.complete" class="row tools">
      <JobProgress v-if="task.busy" class="fill" :progress="task.progress" @cancel="task.cancel" />
      <button v-else type="button" class="button primary" :disabled="!selection.currentCase" @click="store.run">
        Work out the bid
      </button>
      <span v-if="stale" class="badge warning" role="status">Stale: the inputs have changed</span>
    </div>
    <InputProblem v-if="task.problem" :problem="task.problem" />
    <WarningList v-if="store.complete && warnings" :warnings="warnings" :notes="notes" />
    <BidResult
      v-if="store.bid && valuation.stored"
      class="fill"
      :class="{ stale }"
      :bid="store.bid"
      :contract-type="valuation.stored.contractType"
    >
      <p v-if="!backtest.span" class="hint">
        “{{ selection.hub?.name }}” has no history of spot prices and futures, so the bid cannot say how far these
        figures depend on the model, or what history paid. Import a history on the Markets screen.
      </p>
    </BidResult>
    <section v-else class="panel empty">
      <p>
        The bid shows what you can lock in today, what re-trading the months adds, and the full value.
        <template v-if="backtest.span">
          It also shows how far that value depends on the model’s fit, and how much of such a value past years paid.
        </template>
      </p>
    </section>
  </div>
</template>

<style scoped>
.tools {
  flex: none;
  min-height: var(--control-height);
}
</style>
