<script setup lang="ts">
import { computed } from 'vue';
import { CONFIDENCE, FAMILY_NAMES, PARAMETERS_OF, type Calibration } from '../../../../core/calibration/types';
import { formatNumber, formatPercent } from '../../../ui/format/numbers';
import KeyFigure from '../../../ui/widgets/KeyFigure.vue';
import { formatParameter, halfLifeDays, PARAMETERS } from './parameters';

const props = defineProps<{ fit: Calibration }>();
const level = formatPercent(CONFIDENCE, 0);
const halfLives = computed(() => {
  const { low = 0, high = 0 } = props.fit.intervals.k ?? {};
  if (high === 0) return 'no upper bound';
  const shortest = formatNumber(halfLifeDays(high), 0);
  return low > 0 ? `${shortest} to ${formatNumber(halfLifeDays(low), 0)}` : `${shortest} or more`;
});
</script>

<template>
  <section class="panel summary" aria-label="Fitted parameters">
    <KeyFigure
      v-for="name in PARAMETERS_OF[fit.family]"
      :key="name"
      :label="`${PARAMETERS[name].label} ${PARAMETERS[name].symbol}`"
      :figure="formatParameter(name, fit.parameters[name])"
      :unit="PARAMETERS[name].unit"
    >
      {{ level }}: {{ formatParameter(name, fit.intervals[name]?.low) }} to
      {{ formatParameter(name, fit.intervals[name]?.high) }}
    </KeyFigure>
    <KeyFigure label="Half-life" :figure="formatNumber(halfLifeDays(fit.parameters.k), 0)" unit="days"
      >{{ level }}: {{ halfLives }}</KeyFigure
    >
    <KeyFigure label="Fitted to" :figure="formatNumber(fit.data.rows, 0)" unit="prices">{{
      FAMILY_NAMES[fit.family]
    }}</KeyFigure>
  </section>
</template>

<style scoped>
.summary {
  display: grid;
  flex: none;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: 12px;
  padding: 8px 12px;
}
</style>
