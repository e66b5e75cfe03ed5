<script setup lang="ts">
import { computed } from 'vue';
import { tidy } from '../../../core/case/problem';
import type { TornadoBar } from '../../../core/scenarios/results';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { useTheme } from '../../stores/theme';
import type { Column } from '../../ui/tables/columns';
import TableActions from '../../ui/tables/TableActions.vue';
import { tornadoChart } from './charts';
import { valued } from './outcomes';
import type { ViewProps } from './view-props';

const props = defineProps<ViewProps>();
const theme = useTheme();
const TITLE = 'What moves the value most';

const columns = computed((): Column<TornadoBar>[] => [
  { label: 'Shock', value: ({ shock }) => props.dials[shock].label },
  { label: 'Unit', value: ({ shock }) => props.dials[shock].unit },
  ...(['down', 'up'] as const).flatMap((side): Column<TornadoBar>[] => [
    { label: `Setting ${side}`, value: (bar) => tidy(bar[side].setting * props.dials[bar.shock].shownTimes) },
    { label: `Change ${side}`, unit: props.currency, value: (bar) => valued(bar[side].outcome)?.change },
    { label: `Error ${side}`, unit: props.currency, value: (bar) => valued(bar[side].outcome)?.changeError },
  ]),
]);
const chart = computed(() => props.result && tornadoChart(props.result, props.dials, theme.palette));
</script>

<template>
  <ChartPanel class="fill" :title="TITLE" :option="chart" :empty="waiting">
    <template #actions><TableActions :title="TITLE" :columns="columns" :rows="result?.tornado ?? []" /></template>
  </ChartPanel>
</template>
