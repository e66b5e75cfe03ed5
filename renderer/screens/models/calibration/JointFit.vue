<script setup lang="ts">
import { computed, ref } from 'vue';
import type { JointCalibration } from '../../../../core/calibration/joint/calibrate';
import { fastVolatility, namesOf, PARAMETER_LABELS } from '../../../../core/calibration/joint/parameters';
import { CONFIDENCE, type JointParameterName, type WindowFit } from '../../../../core/calibration/types';
import { formatNumber, formatPercent } from '../../../ui/format/numbers';
import type { Column } from '../../../ui/tables/columns';
import DataTable from '../../../ui/tables/DataTable.vue';
import TabBar from '../../../ui/widgets/TabBar.vue';
import ComparisonCharts from '../market/ComparisonCharts.vue';
import { formatParameter, halfLifeDays } from './parameters';
import TailDayTable from './TailDayTable.vue';
import WindowTable from './WindowTable.vue';

const props = defineProps<{ fit: JointCalibration; stale: boolean }>();

const DETAILS = [
  { value: 'market', label: 'Against history' },
  { value: 'windows', label: 'Windows and spikes' },
] as const;
const detail = ref<(typeof DETAILS)[number]['value']>('market');

const formatInRow = (value: number, name: JointParameterName): string => formatParameter(name, value);
const columns: Column<JointParameterName>[] = [
  { label: 'Parameter', value: (name) => PARAMETER_LABELS[name] },
  { label: 'Estimate', value: (name) => props.fit.parameters[name], formatInRow },
  { label: `Low`, value: (name) => props.fit.intervals[name]?.low, formatInRow },
  { label: 'High', value: (name) => props.fit.intervals[name]?.high, formatInRow },
];
const halfLives = computed(() => {
  const { k, shortK } = props.fit.parameters;
  const short =
    shortK === undefined ? '' : `, and a move of the short factor in ${formatNumber(halfLifeDays(shortK), 0)} days`;
  return `A spike fades by half in ${formatNumber(halfLifeDays(k), 1)} days${short}.`;
});

const windowColumns = computed((): Column<WindowFit>[] => [
  {
    label: 'Spike volatility',
    value: (row) => fastVolatility(row.parameters),
    format: (value) => formatNumber(value, 3),
  },
  ...(['k', 'shortK', 'shortSigma', 'longSigma'] as const).map((name) => ({
    label: PARAMETER_LABELS[name],
    value: (row: WindowFit) => row.parameters[name],
    format: (value: number) => formatParameter(name, value),
  })),
]);
const withoutTailDays = computed(() => {
  const [calm, whole] = [props.fit.withoutTailDays, props.fit.parameters].map((fit) =>
    formatNumber(fastVolatility(fit), 3),
  );
  return `a spike volatility, √(σ² + θ²ν), of ${calm} instead of ${whole}`;
});
</script>

<template>
  <div class="joint">
    <div class="stack">
      <TabBar v-model="detail" label="Details of the fit" :tabs="DETAILS" />
      <DataTable class="fill" title="Fitted parameters" :columns="columns" :rows="namesOf(fit)" :stale="stale">
        <p class="hint about">
          Each k is a speed of mean reversion per year, and each σ a yearly volatility. {{ halfLives }} Fitted to
          {{ formatNumber(fit.data.rows, 0) }} spot prices and {{ formatNumber(fit.data.tradeDates, 0) }} curves. Low
          and High span the parameter uncertainty ({{ formatPercent(CONFIDENCE, 0) }}).
        </p>
      </DataTable>
    </div>
    <ComparisonCharts v-if="detail === 'market'" :comparison="fit" :stale="stale" />
    <div v-else class="stack">
      <WindowTable class="fill" :fit="fit" :columns="windowColumns" :stale="stale" />
      <TailDayTable class="days" :days="fit.tailDays" :without="withoutTailDays" :stale="stale" />
    </div>
  </div>
</template>

<style scoped>
.joint {
  display: grid;
  flex: 1 0 450px;
  grid-template: minmax(0, 1fr) / 350px minmax(0, 1fr);
  gap: var(--gap);
  min-height: 0;
}

.days {
  flex: none;
}

.about {
  padding: 6px 10px;
}
</style>
