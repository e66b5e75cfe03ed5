<script setup lang="ts">
import { computed, ref } from 'vue';
import type { StoredValuation } from '../../../electron/workspace/documents';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { countOf } from '../contracts/describe';
import { METHOD_LABELS, unitsOf } from '../../ui/format/labels';
import { formatNumber } from '../../ui/format/numbers';
import { useTheme } from '../../stores/theme';
import DataTable from '../../ui/tables/DataTable.vue';
import TabBar from '../../ui/widgets/TabBar.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import CashFlowChart from './CashFlowChart.vue';
import ResultHeadline from './ResultHeadline.vue';
import { inventoryChart, monthsChart, triggersChart } from './storage-charts';
import { dayColumns, monthColumns, riskTable } from './tables';

/** Everything in a valuation. Fills the height that it is given. Slots: `status` and `actions`, beside the tabs. */
const props = defineProps<{ valuation: StoredValuation; stale?: boolean }>();
const theme = useTheme();

const TABS = [
  { value: 'overview', label: 'Overview' },
  { value: 'months', label: 'Hedges' },
  { value: 'risk', label: 'Risk' },
  { value: 'days', label: 'Day by day' },
] as const;
const chosenTab = ref<(typeof TABS)[number]['value']>('overview');

const result = computed(() => props.valuation.result);
const storage = computed(() => (result.value.contractType === 'storage' ? result.value : undefined));
const tab = computed(() => (storage.value ? chosenTab.value : 'risk'));
const units = computed(() => unitsOf(result.value));
const risk = computed(() => riskTable(result.value));
const inventory = computed(() => storage.value && inventoryChart(storage.value, theme.palette));
const triggers = computed(() => storage.value && triggersChart(storage.value, theme.palette));
const months = computed(() => storage.value && monthsChart(storage.value, theme.palette));

const run = computed(() => {
  const { method, paths, seed, seconds } = result.value;
  const trained = storage.value?.trainingPaths;
  return [
    METHOD_LABELS[method],
    paths > 0 && `${formatNumber(paths, 0)} paths`,
    trained && `trained on ${formatNumber(trained, 0)}`,
    storage.value && countOf(storage.value.inventoryLevels, 'level'),
    paths > 0 && `seed ${seed}`,
    `${formatNumber(seconds, 2)} s`,
  ]
    .filter(Boolean)
    .join(' · ');
});
</script>

<template>
  <div class="stack result">
    <ResultHeadline :result="result" :inputs="valuation.case" :class="{ stale }" />
    <WarningList :warnings="result.warnings" />
    <div class="row tools">
      <TabBar v-if="storage" v-model="chosenTab" label="Result" :tabs="TABS" />
      <div class="row fill status">
        <slot name="status"
          ><span class="hint truncate">{{ run }}</span></slot
        >
      </div>
      <slot name="actions" />
    </div>
    <div class="panels" :class="[tab, { stale }]">
      <template v-if="tab === 'overview'">
        <ChartPanel
          title="Inventory"
          description="Quantiles of the closing stock by day, inside the feasible band"
          :option="inventory"
        />
        <ChartPanel
          title="Trigger prices at the median stock"
          description="The spot prices below which to inject and above which to withdraw, over the forward curve"
          :option="triggers"
        />
      </template>
      <ChartPanel v-if="tab === 'overview' || tab === 'months'" title="Monthly volumes and hedges" :option="months" />
      <CashFlowChart v-if="tab === 'overview' || tab === 'risk'" :result="result" />
      <DataTable v-if="tab === 'risk'" :title="storage ? 'Cash-flow statistics' : 'Payoff statistics'" v-bind="risk" />
      <DataTable
        v-if="storage && tab === 'months'"
        title="Months"
        :columns="monthColumns(units)"
        :rows="storage.months"
      />
      <DataTable v-if="storage && tab === 'days'" title="Days" :columns="dayColumns(units)" :rows="storage.days" />
    </div>
  </div>
</template>

<style scoped>
.tools {
  flex: none;
  height: 30px;
}

.status {
  justify-content: flex-end;
}

.panels {
  display: grid;
  flex: 1;
  grid-auto-rows: minmax(0, 1fr);
  gap: var(--gap);
  min-height: 310px;
  contain: size;
}

.overview {
  grid-template-columns: 1fr 1fr;
}
.months {
  grid-template-columns: 2fr minmax(min(660px, 60%), 2fr);
}
.risk {
  grid-template-columns: 1fr minmax(400px, 30%);
}
</style>
