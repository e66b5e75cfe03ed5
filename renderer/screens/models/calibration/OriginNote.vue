<script setup lang="ts">
import { computed } from 'vue';
import type { Model } from '../../../../core/case/schema';
import { FAMILY_NAMES, PARAMETERS_OF, type ModelOrigin } from '../../../../core/calibration/types';
import { formatNumber } from '../../../ui/format/numbers';
import { formatParameter, PARAMETERS } from './parameters';

const props = defineProps<{ origin: ModelOrigin; model: Model }>();

const names = computed(() => PARAMETERS_OF[props.origin.family]);
const edited = computed(() => {
  const [factor, ...others] = props.model.factors;
  const now = { k: 0, theta: 0, nu: 0, ...factor };
  return (
    others.length > 0 ||
    factor?.loading !== undefined ||
    PARAMETERS_OF['ou-vg'].some((name) => now[name] !== props.origin.parameters[name])
  );
});
const asFitted = computed(() =>
  names.value
    .map((name) => `${PARAMETERS[name].symbol} ${formatParameter(name, props.origin.parameters[name])}`)
    .join(', '),
);
</script>

<template>
  <p class="message" role="note" aria-label="Origin">
    {{ FAMILY_NAMES[origin.family] }} fitted to {{ formatNumber(origin.rows, 0) }} prices of {{ origin.source }},
    {{ origin.firstDay }} to {{ origin.lastDay }}.
    <template v-if="edited">Edited since: the fit gave {{ asFitted }}.</template>
  </p>
</template>
