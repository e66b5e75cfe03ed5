<script setup lang="ts">
import { computed } from 'vue';
import { pricesWithin } from '../../../../core/calibration/joint/window';
import { isIsoDay } from '../../../../core/case/days';
import type { Model } from '../../../../core/case/schema';
import { useLiveJob } from '../../../bridge/live-job';
import { useHubHistory, useHubMarket, usualStart } from '../hub-market';
import ComparisonCharts from './ComparisonCharts.vue';

const props = defineProps<{ model: Model | undefined; failure?: string }>();
const hubMarket = useHubMarket();
const history = useHubHistory();

const TYPING_MILLISECONDS = 150;

const recent = computed(() => {
  const to = hubMarket.date;
  return history.value && isIsoDay(to) ? pricesWithin(history.value, { from: usualStart(to), to }) : undefined;
});
const comparison = useLiveJob(
  'compareWithMarket',
  () => props.model && recent.value && { model: props.model, history: recent.value },
  TYPING_MILLISECONDS,
);
</script>

<template>
  <template v-if="comparison.latest && recent">
    <ComparisonCharts :comparison="comparison.latest" :stale="comparison.stale" />
    <p class="hint">
      The hub’s {{ hubMarket.hub?.body.simulated ? 'simulated' : '' }} prices from {{ recent.curves[0]?.tradeDate }} to
      {{ recent.curves.at(-1)?.tradeDate }}.
    </p>
  </template>
  <section v-else class="panel empty">
    <p v-if="failure" class="message error">{{ failure }}</p>
    <template v-else-if="comparison.problem">
      <h2>This needs a history of spot and futures prices</h2>
      <p>{{ comparison.problem.message }}</p>
    </template>
    <p v-else>{{ hubMarket.hub && isIsoDay(hubMarket.date) ? 'Computing…' : 'Choose a hub and a date above.' }}</p>
  </section>
</template>
