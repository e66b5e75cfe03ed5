<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Backtest } from '../../../../core/backtest/types';
import { hedgeColumns, verdict, yearLabel, yearTable } from '../../../../core/export/backtest-tables';
import { useTheme } from '../../../stores/theme';
import ChartPanel from '../../../ui/charts/ChartPanel.vue';
import { wordsFor } from '../../../../core/export/contract-words';
import SelectField from '../../../ui/fields/SelectField.vue';
import DataTable from '../../../ui/tables/DataTable.vue';
import { yearCharts, yearsChart } from './charts';

const props = defineProps<{ backtest: Backtest }>();
const theme = useTheme();

const chosen = ref<string>();
const showsHedges = ref(false);
const year = computed(() => props.backtest.years.find((each) => yearLabel(each) === chosen.value));
const views = computed(() => [
  { value: undefined, label: 'All years' },
  ...props.backtest.years.map(yearLabel).map((label) => ({ value: label, label })),
]);
const table = computed(() => yearTable(props.backtest));
const overview = computed(() => yearsChart(props.backtest, theme.palette));
const charts = computed(() => year.value && yearCharts(props.backtest, year.value, theme.palette));
</script>

<template>
  <div class="stack">
    <div class="row verdict">
      <SelectField v-model="chosen" label="Year shown" compact :options="views" />
      <p class="fill" aria-label="Finding">{{ verdict(backtest, year) }}</p>
      <button v-if="year" type="button" class="button" @click="showsHedges = !showsHedges">
        {{ showsHedges ? 'Show charts' : 'Show hedge trades' }}
      </button>
    </div>
    <DataTable
      v-if="year && showsHedges"
      class="fill trades"
      :title="`Hedge trades of ${chosen}`"
      :columns="hedgeColumns(backtest)"
      :rows="year.hedges"
      empty="No future was traded in this year."
    />
    <div v-else-if="charts" class="fill panels year">
      <ChartPanel :title="wordsFor(backtest.contractType).flows?.stock ?? ''" :option="charts.stock" />
      <ChartPanel title="Prices" :option="charts.prices" />
      <ChartPanel title="Running profit" :option="charts.profit" />
    </div>
    <div v-else class="fill panels">
      <ChartPanel
        title="Promised and earned"
        description="The extrinsic value promised for each year, beside what deciding on the spot price earned above intrinsic"
        :option="overview"
        @pick="(at) => (chosen = views[at + 1]?.value)"
      />
      <DataTable :title="`Above intrinsic, ${backtest.currency}`" v-bind="table">
        <template #cell="{ row, column, text }">
          <b v-if="!('year' in row) && row.statistic === 'mean'">{{ text }}</b>
          <span v-else-if="!('year' in row)" class="muted">{{ text }}</span>
          <button v-else-if="column.label === 'Year'" type="button" class="link" @click="chosen = row.label">
            {{ text }}
          </button>
          <template v-else>{{ text }}</template>
        </template>
      </DataTable>
    </div>
  </div>
</template>

<style scoped>
.verdict {
  flex: none;
}

.panels {
  display: grid;
  grid-template: minmax(0, 1fr) / 1fr minmax(min(790px, 66%), 1fr);
  gap: var(--gap);
  min-height: 200px;
  contain: size;
}

.trades {
  min-height: 200px;
  contain: size;
}

.year {
  grid-template-columns: repeat(3, 1fr);
}
</style>
