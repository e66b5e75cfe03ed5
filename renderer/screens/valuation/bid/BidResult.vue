<script setup lang="ts">
import { computed } from 'vue';
import { SINGLE_YEAR_NOTE, type Bid } from '../../../../core/backtest/bid/types';
import type { ContractType } from '../../../../core/case/schema';
import { basisOf, bidColumns, bidFileColumns, feeSentence } from '../../../../core/export/bid-tables';
import { useTheme } from '../../../stores/theme';
import ChartPanel from '../../../ui/charts/ChartPanel.vue';
import { wordsFor } from '../../../../core/export/contract-words';
import { formatVolume } from '../../../ui/format/numbers';
import TableActions from '../../../ui/tables/TableActions.vue';
import { bidChart } from './chart';

/** A bid's table and chart. Fills the height that it is given. The slot is under the table. */
const props = defineProps<{ bid: Bid; contractType: ContractType }>();
const theme = useTheme();

const columns = computed(() => bidColumns(props.bid).slice(1));
const chart = computed(() => bidChart(props.bid, theme.palette));
</script>

<template>
  <div class="panels">
    <section class="panel figures" aria-label="Bid">
      <div class="scroll" tabindex="0">
        <table class="table" aria-label="Bid">
          <thead>
            <tr>
              <th scope="col" class="text">
                <span class="row">
                  <h2 class="fill">Bid</h2>
                  <TableActions title="Bid" :columns="bidFileColumns(bid)" :rows="bid.rows" />
                </span>
              </th>
              <th v-for="{ label, unit } in columns" :key="label" scope="col">
                {{ label }} <small>{{ unit }}</small>
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="row in bid.rows" :key="row.key">
              <th scope="row" class="text">
                {{ row.label }} <small class="muted">{{ basisOf(row) }}</small>
              </th>
              <td v-for="column in columns" :key="column.label">{{ column.value(row) }}</td>
            </tr>
          </tbody>
        </table>
        <p class="hint remark">
          {{ SINGLE_YEAR_NOTE }} Per unit of {{ wordsFor(contractType).size }}, {{ formatVolume(bid.size) }}
          {{ bid.unit }}. {{ feeSentence(bid) }}
        </p>
        <slot />
      </div>
    </section>
    <ChartPanel title="Per unit" description="Each figure or range of the table, per unit" :option="chart" />
  </div>
</template>

<style scoped>
.panels {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(min(860px, 70%), 2fr) 1fr;
  gap: var(--gap);
  min-height: 200px;
  contain: size;
}

.figures {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.remark,
:slotted(p) {
  padding: 4px 10px 0;
}

h2 {
  color: var(--text);
}

tbody :is(th, td) {
  padding-block: 0;
  line-height: 17px;
}

small {
  display: block;
  font-size: 11px;
  line-height: 13px;
  white-space: normal;
}
</style>
