<script setup lang="ts">
import { computed } from 'vue';
import type { Comparison } from '../../../../core/calibration/joint/comparison';
import { useTheme } from '../../../stores/theme';
import ChartPanel from '../../../ui/charts/ChartPanel.vue';
import { COMPARISON_CHARTS } from './comparison-charts';

const props = defineProps<{ comparison: Comparison; stale: boolean }>();
const theme = useTheme();
const charts = computed(() =>
  COMPARISON_CHARTS.map((chart) => ({ ...chart, option: chart.option(props.comparison, theme.palette) })),
);
</script>

<template>
  <div class="comparison">
    <ChartPanel
      v-for="chart in charts"
      :key="chart.title"
      v-bind="chart"
      :stale="stale"
      empty="No two neighbouring products are quoted."
    />
  </div>
</template>

<style scoped>
.comparison {
  display: grid;
  flex: 1 0 420px;
  grid-template: repeat(2, minmax(0, 1fr)) / repeat(2, minmax(0, 1fr));
  gap: var(--gap);
  min-height: 0;
}
</style>
