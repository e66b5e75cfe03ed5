<script setup lang="ts">
import { computed, ref } from 'vue';
import { PARAMETERS_OF, type Calibration, type WindowFit } from '../../../../core/calibration/types';
import ChartPanel from '../../../ui/charts/ChartPanel.vue';
import { useTheme } from '../../../stores/theme';
import type { Column } from '../../../ui/tables/columns';
import TabBar from '../../../ui/widgets/TabBar.vue';
import { useHubMarket } from '../hub-market';
import { densityChart, historyChart, quantileChart } from './fit-charts';
import { formatParameter, PARAMETERS } from './parameters';
import { useCalibration } from './store';
import TailDayTable from './TailDayTable.vue';
import WindowTable from './WindowTable.vue';

const props = defineProps<{ fit: Calibration; stale: boolean }>();
const calibration = useCalibration();
const hubMarket = useHubMarket();
const theme = useTheme();

/** A short window has room for one row of panels at a time. */
const ROWS = [
  { value: 'history', label: 'History and windows' },
  { value: 'tails', label: 'Residuals and tails' },
] as const;
const shownRow = ref<(typeof ROWS)[number]['value']>('history');

const heavyTailed = computed(() => props.fit.family !== 'gaussian');
const history = computed(() => historyChart(props.fit.charts.paths, hubMarket.priceUnit, theme.palette));
const density = computed(() => densityChart(props.fit.charts.density, heavyTailed.value, theme.palette));
const quantiles = computed(() => quantileChart(props.fit.charts.quantiles, heavyTailed.value, theme.palette));

const windowColumns = computed((): Column<WindowFit>[] =>
  PARAMETERS_OF[calibration.family].map((name) => ({
    label: PARAMETERS[name].symbol,
    value: (row: WindowFit) => row.parameters[name],
    format: (value: number) => formatParameter(name, value),
  })),
);
const withoutTailDays = computed(() =>
  PARAMETERS_OF[props.fit.family]
    .filter((name) => name !== 'k')
    .map((name) => `${PARAMETERS[name].symbol} ${formatParameter(name, props.fit.withoutTailDays[name])}`)
    .join(', '),
);
</script>

<template>
  <TabBar v-model="shownRow" class="row-choice" label="Details of the fit" :tabs="ROWS" />
  <div class="details" :data-shown="shownRow">
    <ChartPanel class="history" title="History beside simulated paths" :option="history" :stale="stale" />
    <WindowTable :fit="fit" :columns="windowColumns" :stale="stale" />
    <ChartPanel
      title="Residuals, log scale"
      description="The density of the residuals against the fitted and the normal distribution"
      :option="density"
      :stale="stale"
    />
    <ChartPanel
      title="Q-Q plot"
      description="The residuals' quantiles against the fitted and the normal distribution's"
      :option="quantiles"
      :stale="stale"
    />
    <TailDayTable :days="fit.tailDays" :without="withoutTailDays" :stale="stale" />
  </div>
</template>

<style scoped>
.details {
  display: grid;
  flex: 1 0 470px;
  grid-template-columns: 1fr 1fr minmax(420px, 0.9fr);
  grid-template-rows: minmax(0, 1.1fr) minmax(236px, 1fr);
  gap: var(--gap);
  min-height: 0;
}

@media (min-height: 900px) {
  .tabs.row-choice {
    display: none;
  }
}

@media (max-height: 899.9px) {
  .details {
    flex-basis: 236px;
    grid-template-rows: minmax(0, 1fr);
  }

  .details[data-shown='history'] > :nth-child(n + 3),
  .details[data-shown='tails'] > :nth-child(-n + 2) {
    display: none;
  }
}

.history {
  grid-column: span 2;
}
</style>
