<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { computed, ref } from 'vue';
import { toDay, toIso } from '../../../core/case/days';
import type { ValuationSummary } from '../../../electron/workspace/documents';
import { dayAxis, valueAxis } from '../../ui/charts/axes';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { line, lineKey } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import { formatTimestamp } from '../../ui/format/dates';
import { METHOD_LABELS } from '../../ui/format/labels';
import { decimalsFor, formatNumber } from '../../ui/format/numbers';
import { useTheme } from '../../stores/theme';
import TabBar from '../../ui/widgets/TabBar.vue';
import { useRunList } from './run-list';
import type { Filter } from './store';

/** Charts the runs of this run's contract that pass the filter. */
const props = defineProps<{ run: ValuationSummary; filter: Filter }>();
const theme = useTheme();

const MOST_RUNS = 2_000;
const MOST_DOTS = 100;
const SCALES = [
  { value: 'date', label: 'By valuation date' },
  { value: 'run', label: 'Run by run' },
] as const;

const list = useRunList(() => {
  const contractId = props.run.sources.contract.id;
  return contractId === undefined ? undefined : { ...props.filter, contractId, offset: 0, limit: MOST_RUNS };
});
const runs = computed(() => list.rows.filter(({ currency }) => currency === props.run.currency).reverse());
/** The last run of each valuation date stands for it. */
const daily = computed(() =>
  [...new Map(runs.value.map((run) => [run.valuationDate, run])).values()].sort((a, b) =>
    a.valuationDate.localeCompare(b.valuationDate),
  ),
);
const chosen = ref<(typeof SCALES)[number]['value']>();
const scale = computed({
  get: () => chosen.value ?? (daily.value.length > 1 ? 'date' : 'run'),
  set: (value) => (chosen.value = value),
});

const option = computed((): EChartsOption | undefined => {
  const byDate = scale.value === 'date';
  const shown = byDate ? daily.value : runs.value;
  if (shown.length === 0) return undefined;
  const firstDay = toDay(shown[0].valuationDate);
  const length = toDay(shown[shown.length - 1].valuationDate) - firstDay + 1;
  const [blue, , green] = theme.palette.series;
  const series = (name: string, key: 'value' | 'intrinsic', colour: string): ReturnType<typeof line> => ({
    ...line(
      name,
      shown.map((run, at) => [byDate ? toDay(run.valuationDate) - firstDay : at, run[key]]),
      colour,
    ),
    symbol: 'circle',
    symbolSize: 6,
    showSymbol: shown.length <= MOST_DOTS,
  });
  return {
    legend: { data: [lineKey('Value'), lineKey('Intrinsic')] },
    xAxis: byDate
      ? { ...dayAxis(Array.from({ length }, (_, at) => toIso(firstDay + at))), boundaryGap: true }
      : { type: 'category', axisLine: { onZero: false }, data: shown.map(({ id }) => `Run ${id}`) },
    yAxis: valueAxis(props.run.currency),
    tooltip: tooltip(({ dataIndex }) => {
      const run = shown[dataIndex];
      const money = (amount: number): string => `${formatNumber(amount, decimalsFor(run.value))} ${run.currency}`;
      return {
        title: `Run ${run.id} of ${formatTimestamp(run.createdAt)}`,
        rows: [
          { label: `Value on ${run.valuationDate}`, value: money(run.value), colour: blue },
          { label: 'Intrinsic', value: money(run.intrinsic), colour: green },
          { label: 'Hub', value: run.sources.curve.name },
          { label: 'Model', value: run.sources.model.name },
          { label: 'Method', value: METHOD_LABELS[run.method] },
        ],
      };
    }),
    series: [series('Value', 'value', blue), series('Intrinsic', 'intrinsic', green)],
  };
});
</script>

<template>
  <ChartPanel :title="`Value over time: ${run.sources.contract.name}`" :option="option" :empty="list.problem?.message">
    <template #actions>
      <span v-if="(list.total ?? 0) > MOST_RUNS" class="hint">The newest {{ formatNumber(MOST_RUNS, 0) }} runs</span>
      <TabBar v-model="scale" label="Time axis" :tabs="SCALES" />
    </template>
  </ChartPanel>
</template>
