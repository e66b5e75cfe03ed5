<script setup lang="ts">
import { computed } from 'vue';
import type { Valuation } from '../../../core/engines/results';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { formatPercent } from '../../ui/format/numbers';
import { useTheme } from '../../stores/theme';
import { cashFlowChart } from './cash-flow-chart';

const props = defineProps<{ result: Valuation }>();
const theme = useTheme();
const option = computed(() => cashFlowChart(props.result, theme.palette));
</script>

<template>
  <ChartPanel
    :title="result.contractType === 'storage' ? 'Cash-flow distribution' : 'Payoff distribution'"
    :option="option"
    :empty="
      result.method === 'intrinsic'
        ? 'The intrinsic method simulates no prices. Choose another for the distribution.'
        : 'There is no spread to show: every path gives the same amount.'
    "
  >
    <template v-if="option && result.contractType === 'asian' && result.chanceOfExercise < 1" #actions>
      <span class="hint"
        >Not drawn: the {{ formatPercent(1 - result.chanceOfExercise) }} of paths that pay nothing</span
      >
    </template>
  </ChartPanel>
</template>
