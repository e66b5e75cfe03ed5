<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import { dayWords, shortDayWords } from '../../../core/case/day-words';
import { doubtfulRates } from '../../../core/contracts/storage/days-to-fill';
import type { HeldValuation } from '../../../core/desk/position';
import type { StoredValuation } from '../../../electron/workspace/documents';
import { useTheme } from '../../stores/theme';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import CaseFlags from '../../ui/documents/CaseFlags.vue';
import { METHOD_LABELS } from '../../ui/format/labels';
import { formatNumber } from '../../ui/format/numbers';
import DataTable from '../../ui/tables/DataTable.vue';
import TabBar from '../../ui/widgets/TabBar.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import type { LadderRow } from '../../../core/export/valuation/ladder';
import { viewOf } from '../../../core/export/valuation/result-view';
import ResultHeadline from './ResultHeadline.vue';
import { meanRemark } from '../../../core/export/valuation/tables';
import type { Chart } from './chart';
import { chartsOf } from './result-charts';

/**
 * Everything in a valuation. Fills the height that it is given. Slots: `flags`, `status` and `actions` beside the tabs,
 * and one for each of `moreTabs`. With `live`, it is the selected contract's, whose advice can be recorded.
 */
const props = defineProps<{
  valuation: StoredValuation;
  live?: boolean;
  stale?: boolean;
  moreTabs?: { value: string; label: string }[];
}>();
const PositionPanel = defineAsyncComponent(() => import('../book/PositionPanel.vue'));
const theme = useTheme();

const result = computed((): HeldValuation => props.valuation.result);
const view = computed(() => viewOf(result.value, props.valuation.case));
const allCharts = computed(() => chartsOf(result.value, view.value));
const position = computed(() => result.value.position);

/** Those that no flag gives already. */
const warnings = computed(() => {
  const { contract } = props.valuation.case;
  const doubts = contract.type === 'storage' ? doubtfulRates(contract).map(({ message }) => message) : [];
  const { flags = [] } = props.valuation;
  return [...doubts, ...result.value.warnings.filter((warning) => !flags.some(({ message }) => message === warning))];
});

const tabs = computed(() => [
  ...(position.value ? [{ value: 'position', label: 'Position' }] : []),
  { value: 'overview', label: 'Overview' },
  ...(view.value.months ? [{ value: 'months', label: 'Hedges' }] : []),
  { value: 'risk', label: 'Risk' },
  ...(view.value.days ? [{ value: 'days', label: 'Day by day' }] : []),
  ...(props.moreTabs ?? []),
]);
const chosenTab = defineModel<string>('tab');
const tab = computed({
  get: () => (tabs.value.find(({ value }) => value === chosenTab.value) ?? tabs.value[0]).value,
  set: (chosen) => (chosenTab.value = chosen),
});

function drawn(chart: Chart): Omit<Chart, 'option'> & { option: ReturnType<Chart['option']> } {
  return { ...chart, option: chart.option(theme.palette) };
}

const charts = computed(() => {
  const { charts: own, monthsChart, cashChart } = allCharts.value;
  const shown = { overview: [...own, monthsChart, cashChart], months: [monthsChart], risk: [cashChart] }[tab.value];
  return (shown ?? []).flatMap((chart) => (chart ? [drawn(chart)] : []));
});

const run = computed(() => {
  const { method, paths, seed, seconds } = result.value;
  const simulation = paths > 0 ? [`${formatNumber(paths, 0)} paths`, `seed ${seed}`] : [];
  const { valuationDate, market } = props.valuation.case;
  const date = `${market.openFrom ? 'Trade date' : 'Valued on'} ${dayWords(valuationDate)}`;
  return [date, METHOD_LABELS[method], ...simulation, `${formatNumber(seconds, 2)} s`].join(' · ');
});
</script>

<template>
  <div class="stack result">
    <ResultHeadline
      :result="result"
      :figures="view.headline"
      :model-range="valuation.bid?.modelRange"
      :class="{ stale }"
    />
    <div class="row remarks">
      <slot name="flags"><CaseFlags :flags="valuation.flags ?? []" /></slot>
      <WarningList v-if="warnings.length > 0" class="fill" :warnings="warnings" :notes="result.notes" />
    </div>
    <div class="row tools">
      <TabBar v-model="tab" label="Result" :tabs="tabs" />
      <div class="row fill status">
        <slot name="status"
          ><span class="hint truncate">{{ run }}</span></slot
        >
      </div>
      <WarningList v-if="warnings.length === 0" class="notes" :warnings="[]" :notes="result.notes" />
      <slot name="actions" />
    </div>
    <slot v-if="moreTabs?.some(({ value }) => value === tab)" :name="tab" />
    <PositionPanel
      v-else-if="position && tab === 'position'"
      class="fill"
      :held="valuation.case"
      :position="position"
      :live="live"
      :stale="stale"
    />
    <div v-else class="row panels" :class="[tab, { stale }]">
      <div v-if="tab === 'overview' && view.ladder" class="stack today">
        <DataTable class="rungs" v-bind="view.ladder">
          <template #cell="{ row, text }">
            <b v-if="(row as LadderRow).current" class="gain">{{ text }}</b>
            <template v-else>{{ text }}</template>
          </template>
          <p class="hint remark">
            For gas day {{ 'today' in result && shortDayWords(result.today.date) }}, if the rest of the curve does not
            move.
          </p>
        </DataTable>
        <ChartPanel v-if="allCharts.ladderChart" class="fill" v-bind="drawn(allCharts.ladderChart)" />
      </div>
      <div v-if="charts.length > 0" class="fill charts">
        <ChartPanel v-for="chart in charts" :key="chart.title" v-bind="chart" />
      </div>
      <DataTable v-if="tab === 'risk'" v-bind="view.risk">
        <p class="hint remark">{{ meanRemark(result, view.distributions[0]) }}</p>
      </DataTable>
      <DataTable v-if="view.months && tab === 'months'" v-bind="view.months" />
      <DataTable v-if="view.days && tab === 'days'" class="fill" v-bind="view.days" />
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

.notes {
  position: relative;
}

.notes :deep(.lines) {
  position: absolute;
  z-index: 10;
  top: 26px;
  right: 0;
  width: 520px;
  padding: 8px 12px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  box-shadow: var(--shadow);
}

.remarks {
  flex: none;
  align-items: start;
}

.remarks > .list {
  flex: 1;
  min-width: 0;
}

/* On the line of the first warning. */
.remarks > :deep(.flags:not(:only-child)) {
  max-width: 45%;
  margin-top: 7px;
}

.remarks:not(:has(*)) {
  display: none;
}

.panels {
  flex: 1;
  align-items: stretch;
  gap: var(--gap);
  min-height: 310px;
  contain: size;
}

.charts {
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
  gap: var(--gap);
}

.overview > .charts:has(> :nth-child(2)) {
  grid-template-columns: 1fr 1fr;
}

.today {
  flex: 0 0 310px;
}

.rungs {
  max-height: 60%;
}

.today :deep(:is(th, td)) {
  padding-inline: 7px;
}

.remark {
  margin-top: auto;
  padding: 6px 12px;
}

.months > .data-table {
  flex: 0 1 auto;
  min-width: 40%;
}

.risk > .data-table {
  flex: 0 0 max(440px, 30%);
}
</style>
