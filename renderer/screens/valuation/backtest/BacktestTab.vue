<script setup lang="ts">
import { computed } from 'vue';
import { FIT_YEARS, useBacktest } from '../../../stores/backtest';
import { useSelection } from '../../../stores/selection';
import InputProblem from '../../../ui/documents/InputProblem.vue';
import SelectField from '../../../ui/fields/SelectField.vue';
import JobProgress from '../../../ui/widgets/JobProgress.vue';
import WarningList from '../../../ui/widgets/WarningList.vue';
import BacktestResult from './BacktestResult.vue';
import NoHistory from './NoHistory.vue';

/** The selected contract's back-test on its hub's prices. Fills the height that it is given. */
const selection = useSelection();
const backtest = useBacktest();
const { task } = backtest;

const models = computed(() => [
  ...FIT_YEARS.filter((years) => years < (backtest.span?.years ?? 0))
    .sort((a, b) => a - b)
    .map((years) => ({ value: years, label: `Refit on the ${years === 1 ? 'year' : `${years} years`} before` })),
  { value: null, label: 'Keep today’s model' },
]);

function years(open: string): { value: number | undefined; label: string }[] {
  const [first, last] = [backtest.span?.first, backtest.span?.last].map((date) => Number(date?.slice(0, 4)));
  const each = Array.from({ length: last - first + 1 }, (_, at) => ({ value: first + at, label: String(first + at) }));
  return [{ value: undefined, label: open }, ...each];
}
</script>

<template>
  <NoHistory v-if="!backtest.span" needed="A back-test takes" />
  <div v-else class="stack backtest">
    <div class="row tools">
      <SelectField
        label="Model in each year"
        compact
        :options="models"
        :model-value="backtest.options.fitYears"
        @update:model-value="(fitYears) => backtest.choose({ fitYears })"
      />
      <SelectField
        label="First year"
        compact
        :options="years('From the first')"
        :model-value="backtest.options.from"
        @update:model-value="(from) => backtest.choose({ from })"
      />
      <SelectField
        label="Last year"
        compact
        :options="years('To the last')"
        :model-value="backtest.options.to"
        @update:model-value="(to) => backtest.choose({ to })"
      />
      <JobProgress v-if="task.busy" class="fill" :progress="task.progress" @cancel="task.cancel" />
      <template v-else>
        <button
          type="button"
          class="button"
          :class="{ primary: !backtest.current }"
          :disabled="!selection.currentCase"
          @click="backtest.run"
        >
          Run back-test
        </button>
        <span v-if="backtest.last && !backtest.current" class="badge warning" role="status">
          Stale: the inputs have changed
        </span>
        <WarningList
          v-else-if="backtest.last"
          class="remarks"
          :warnings="backtest.last.warnings"
          :notes="backtest.last.notes"
        />
      </template>
    </div>
    <InputProblem v-if="task.problem" :problem="task.problem" />
    <BacktestResult
      v-if="backtest.last"
      :backtest="backtest.last"
      :class="{ stale: !backtest.current || task.busy }"
      class="fill"
    />
    <section v-else class="panel empty">
      <p>
        The back-test replays this contract, with all its terms, through each past year of “{{ selection.hub?.name }}”,
        {{ backtest.span.first }} to {{ backtest.span.last }}. It sets what the model promised then beside what was
        earned.
      </p>
    </section>
  </div>
</template>

<style scoped>
.tools {
  flex: none;
  align-items: start;
}

.tools > .remarks {
  flex: 1;
  min-width: 0;
  padding-block: 5px;
}

.tools > :is(.badge, .fill) {
  align-self: center;
}
</style>
