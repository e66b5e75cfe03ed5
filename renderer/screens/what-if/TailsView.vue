<script setup lang="ts">
import { computed } from 'vue';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { formatError, formatNumber, formatSigned } from '../../ui/format/numbers';
import { useTheme } from '../../stores/theme';
import KeyFigure from '../../ui/widgets/KeyFigure.vue';
import { ladderChart } from './charts';
import { decimalsOf, valued } from './outcomes';
import type { ViewProps } from './view-props';

const props = defineProps<ViewProps>();
const theme = useTheme();

const gaussian = computed(() => valued(props.result?.scenarios[0]));
const decimals = computed(() => decimalsOf(props.result));
const chart = computed(() => {
  const level = gaussian.value && { name: 'Gaussian', value: gaussian.value.value };
  return props.result && ladderChart(props.result, props.dials, theme.palette, { level, withIntrinsic: false });
});
</script>

<template>
  <template v-if="dials.tailWeightPercent.applies">
    <div class="panel padded answers">
      <KeyFigure
        label="With the model’s price jumps"
        :figure="formatNumber(result?.base.value, decimals)"
        :unit="currency"
      >
        The base case
      </KeyFigure>
      <KeyFigure label="Gaussian" :figure="formatNumber(gaussian?.value, decimals)" :unit="currency">
        No jumps, with the same variance and mean reversion
      </KeyFigure>
      <KeyFigure
        label="Value of the jumps"
        :figure="formatSigned(-(gaussian?.change ?? NaN), decimals)"
        :unit="currency"
      >
        <template v-if="gaussian?.changeError">± {{ formatError(gaussian.changeError, decimals) }}. </template>
        <template v-if="gaussian && gaussian.change > 2 * gaussian.changeError">
          This contract earns less from rare jumps than from steady price moves
        </template>
      </KeyFigure>
    </div>
    <ChartPanel class="fill" title="Value against tail weight, at the same variance" :option="chart" :empty="waiting" />
  </template>
  <div v-else class="panel empty">
    <h2>This model is already Gaussian</h2>
    <p>Choose a model with a variance gamma factor to see what price jumps are worth to this contract.</p>
  </div>
</template>
