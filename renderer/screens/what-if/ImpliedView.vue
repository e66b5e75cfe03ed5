<script setup lang="ts">
import { computed } from 'vue';
import { unitsOf } from '../../../core/case/wording';
import { sizeOf } from '../../../core/contracts/contract-types';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { wordsFor } from '../../../core/export/contract-words';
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

/** The one that was typed, and the other as it follows from it. */
const offer = computed(() => {
  const { offeredPrice, offeredPricePerUnit } = whatIf.bench.offer;
  const size = sizeOf(props.base.contract);
  const derived = (amount: number, digits: number): number | undefined =>
    Number.isFinite(amount) ? Number(amount.toPrecision(digits)) : undefined;
  return {
    total: offeredPrice ?? derived((offeredPricePerUnit ?? NaN) * size, 12),
    perUnit: offeredPricePerUnit ?? derived((offeredPrice ?? NaN) / size, 6),
  };
});
const answer = computed(() => props.result?.impliedVolatility);
const found = computed(() => (answer.value && 'factors' in answer.value ? answer.value : undefined));
const chart = computed(() => {
  const level = answer.value && { name: 'Offered', value: answer.value.offeredPrice };
  return props.result && ladderChart(props.result, props.dials, theme.palette, { level });
});

function volatilities(side: 'model' | 'implied'): string {
  const factors = found.value?.factors;
  return factors?.map((factor) => formatPercent(factor[side], factors.length > 2 ? 0 : 1)).join(' / ') ?? NO_FIGURE;
}

function putOnSliders(): void {
  if (found.value) whatIf.bench.shocks.volatilityPercent = Number(found.value.volatilityPercent.toFixed(3));
}
</script>

<template>
  <div class="panel padded stack">
    <div class="answers implied">
      <div class="offer">
        <NumberField
          label="Offered price"
          :unit="currency"
          :model-value="offer.total"
          @update:model-value="whatIf.bench.offer = $event === undefined ? {} : { offeredPrice: $event }"
        />
        <NumberField
          :label="`Per unit of ${wordsFor(base.contract.type).size}`"
          :unit="unitsOf(base.market).price"
          :model-value="offer.perUnit"
          @update:model-value="whatIf.bench.offer = $event === undefined ? {} : { offeredPricePerUnit: $event }"
        />
      </div>
      <KeyFigure label="Implied volatility" :figure="volatilities('implied')">
        <template v-if="found">The model has {{ volatilities('model') }}</template>
      </KeyFigure>
      <KeyFigure
        label="Relative to the model"
        :figure="found ? `${formatSigned(found.volatilityPercent, 1)}%` : NO_FIGURE"
      >
        <template v-if="found?.percentError">± {{ formatNumber(found.percentError, 1) }} · </template>
        <button v-if="found" type="button" class="link" @click="putOnSliders">Set the Volatility slider</button>
      </KeyFigure>
    </div>
    <WarningList v-if="answer" :warnings="'problem' in answer ? [answer.problem] : answer.warnings" />
  </div>
  <ChartPanel class="fill" title="Value against volatility" :option="chart" :empty="waiting" />
</template>

<style scoped>
.panel .answers.implied {
  grid-template-columns: 290px 1fr 140px;
}

.offer {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px;
  align-items: start;
}
</style>
