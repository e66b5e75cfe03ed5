<script setup lang="ts">
import { computed } from 'vue';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import { formatNumber, formatPercent, formatSigned, NO_FIGURE } from '../../ui/format/numbers';
import { useTheme } from '../../stores/theme';
import KeyFigure from '../../ui/widgets/KeyFigure.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import { ladderChart } from './charts';
import { useWhatIf } from './store';
import type { ViewProps } from './view-props';

const props = defineProps<ViewProps>();
const whatIf = useWhatIf();
const theme = useTheme();

const answer = computed(() => props.result?.impliedVolatility);
const found = computed(() => (answer.value && 'factors' in answer.value ? answer.value : undefined));
const chart = computed(() => {
  const level = answer.value && { name: 'Offered', value: answer.value.offeredPrice };
  return props.result && ladderChart(props.result, props.dials, theme.palette, { level });
});

function volatilities(side: 'model' | 'implied'): string {
  return found.value?.factors.map((factor) => formatPercent(factor[side])).join(' / ') ?? NO_FIGURE;
}

function putOnSliders(): void {
  if (found.value) whatIf.bench.shocks.volatilityPercent = Number(found.value.volatilityPercent.toFixed(3));
}
</script>

<template>
  <div class="panel padded stack">
    <div class="answers">
      <NumberField
        v-model="whatIf.bench.offeredPrice"
        class="price"
        label="Offered price"
        :unit="currency"
        hint="For the whole contract"
      />
      <KeyFigure label="Implied volatility" :figure="volatilities('implied')">
        <template v-if="found">The model has {{ volatilities('model') }}</template>
      </KeyFigure>
      <KeyFigure label="Against the model" :figure="found ? `${formatSigned(found.volatilityPercent, 1)}%` : NO_FIGURE">
        <template v-if="found?.percentError">± {{ formatNumber(found.percentError, 1) }} · </template>
        <button v-if="found" type="button" class="link" @click="putOnSliders">Put on the slider</button>
      </KeyFigure>
    </div>
    <WarningList v-if="answer" :warnings="'problem' in answer ? [answer.problem] : answer.warnings" />
  </div>
  <ChartPanel class="fill" title="Value against volatility" :option="chart" :empty="waiting" />
</template>

<style scoped>
.price {
  max-width: 200px;
}
</style>
