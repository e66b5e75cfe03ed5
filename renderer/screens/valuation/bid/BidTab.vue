<script setup lang="ts">
import { computed } from 'vue';
import { useBacktest } from '../../../stores/backtest';
import { useBid } from '../../../stores/bid';
import { useSelection } from '../../../stores/selection';
import { useTheme } from '../../../stores/theme';
import { useValuation } from '../../../stores/valuation';
import ChartPanel from '../../../ui/charts/ChartPanel.vue';
import { wordsFor } from '../../../ui/contract-types';
import InputProblem from '../../../ui/documents/InputProblem.vue';
import { unitsOf } from '../../../ui/format/labels';
import { formatNumber, formatVolume } from '../../../ui/format/numbers';
import TableActions from '../../../ui/tables/TableActions.vue';
import JobProgress from '../../../ui/widgets/JobProgress.vue';
import WarningList from '../../../ui/widgets/WarningList.vue';
import { basisOf, bidChart, bidColumns, bidFileColumns } from './bid-table';

/** What to bid for the selected contract. Fills the height that it is given. */
const selection = useSelection();
const store = useBid();
const backtest = useBacktest();
const valuation = useValuation();
const theme = useTheme();

const units = computed(() => unitsOf(selection.currentCase?.market));
const running = computed(() => [store.task, backtest.task].find(({ busy }) => busy));
const problem = computed(() => store.task.problem ?? (store.bid && backtest.task.problem));
const columns = computed(() => (store.bid ? bidColumns(store.bid, units.value).slice(1) : []));
const chart = computed(() => store.bid && bidChart(store.bid, units.value, theme.palette));

const scale = computed(() => {
  if (!store.bid || !selection.currentCase) return '';
  const { size, fee } = store.bid;
  const perUnit = `Per unit of ${wordsFor(selection.currentCase.contract.type).size}, ${formatVolume(size)} ${units.value.volume}.`;
  return `${perUnit} ${fee === 0 ? 'The contract has no fee.' : `The fee is worth ${formatNumber(fee)} ${units.value.money} today.`}`;
});

const warnings = computed(() => {
  const value = store.bid?.rows.find(({ key }) => key === 'value')?.low;
  if (value === undefined) return [];
  const { low = value, high = value } = store.range ?? {};
  const outside = `The full value is ${value > high ? 'above' : 'below'} what any fit to this hub’s history gives. Check the model.`;
  // Those of the model and the terms already stand under the headline.
  const unsaid = store.warnings.filter((warning) => !valuation.stored?.result.warnings.includes(warning));
  return [...(value < low || value > high ? [outside] : []), ...(backtest.current?.warnings ?? []), ...unsaid];
});
</script>

<template>
  <div class="stack">
    <div v-if="running || !store.complete" class="row tools">
      <JobProgress v-if="running" class="fill" :progress="running.progress" @cancel="running.cancel" />
      <button v-else type="button" class="button primary" :disabled="!selection.currentCase" @click="store.run">
        {{ store.bid ? 'Work out the rest' : 'Work out the bid' }}
      </button>
    </div>
    <InputProblem v-if="problem" :problem="problem" />
    <WarningList :warnings="warnings" :notes="store.notes" />
    <div v-if="store.bid" class="fill panels">
      <section class="panel figures" aria-label="Bid">
        <div class="scroll" tabindex="0">
          <table class="table" aria-label="Bid">
            <thead>
              <tr>
                <th scope="col" class="text">
                  <span class="row">
                    <h2 class="fill">Bid</h2>
                    <TableActions title="Bid" :columns="bidFileColumns(store.bid, units)" :rows="store.bid.rows" />
                  </span>
                </th>
                <th v-for="{ label, unit } in columns" :key="label" scope="col">
                  {{ label }} <small>{{ unit }}</small>
                </th>
              </tr>
            </thead>
            <tbody>
              <tr v-for="row in store.bid.rows" :key="row.key">
                <th scope="row" class="text">
                  {{ row.label }} <small class="muted">{{ basisOf(row) }}</small>
                </th>
                <td v-for="column in columns" :key="column.label">{{ column.value(row) }}</td>
              </tr>
            </tbody>
          </table>
          <p class="hint remark">{{ scale }}</p>
          <p v-if="!backtest.span" class="hint remark">
            “{{ selection.hub?.name }}” has no history of spot prices and futures, so there is no telling how far these
            figures depend on the model, or what history paid. Import one on the Markets screen.
          </p>
        </div>
      </section>
      <ChartPanel title="Per unit" description="Each figure or range of the table, per unit" :option="chart" />
    </div>
    <section v-else class="panel empty">
      <p>
        What can be locked in, what rolling it is worth and the full value{{
          backtest.span ? '; how far that depends on the fit; and how much of such a value history paid.' : '.'
        }}
      </p>
    </section>
  </div>
</template>

<style scoped>
.tools {
  flex: none;
  min-height: var(--control-height);
}

.panels {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(min(880px, 72%), 2fr) 1fr;
  gap: var(--gap);
  min-height: 200px;
  contain: size;
}

.figures {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.remark {
  padding: 6px 10px 0;
}

h2 {
  color: var(--text);
}

small {
  display: block;
  font-size: 11px;
  line-height: 14px;
  white-space: normal;
}
</style>
