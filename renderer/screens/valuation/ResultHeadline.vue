<script setup lang="ts">
import { computed } from 'vue';
import type { Range } from '../../../core/backtest/bid/types';
import type { Valuation } from '../../../core/engines/results';
import { rangeText } from '../../../core/export/bid-tables';
import { formatError, formatNumber } from '../../ui/format/numbers';
import KeyFigure from '../../ui/widgets/KeyFigure.vue';
import { moneyDecimals, type Figure } from '../../../core/export/valuation/view';

const props = defineProps<{ result: Valuation; figures: Figure[]; modelRange?: Range | null }>();

const decimals = computed(() => moneyDecimals(props.result));
</script>

<template>
  <section class="panel headline" aria-label="Headline">
    <KeyFigure label="Value" :figure="formatNumber(result.value, decimals)" :unit="result.currency" large>
      {{
        result.standardError > 0
          ? `± ${formatError(result.standardError, decimals)} standard error`
          : 'No simulation error'
      }}
      <b v-if="modelRange" class="range"> Model range {{ rangeText(modelRange) }} </b>
    </KeyFigure>
    <KeyFigure
      v-for="{ label, text, unit, hint, alarming } in figures"
      :key="label"
      :label="label"
      :figure="text ?? ''"
      :unit="unit === '%' ? undefined : unit"
    >
      <span :class="{ 'badge warning': alarming }">{{ hint }}</span>
    </KeyFigure>
  </section>
</template>

<style scoped>
.headline {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  row-gap: 8px;
  padding: 9px 0;
}

.headline.stale {
  border-color: var(--warning);
  border-style: dashed;
  background: var(--surface-sunken);
}

.headline.stale :deep(strong) {
  font-weight: 400;
}

.headline > * {
  flex: 1 1 auto;
  padding: 0 12px;
}

.headline > * + * {
  border-left: 1px solid var(--line);
}

.range {
  display: block;
  font-weight: 600;
}
</style>
