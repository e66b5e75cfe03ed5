<script setup lang="ts">
import { computed } from 'vue';
import type { AsianTerms } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import { useTheme } from '../../stores/theme';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { failureOf, type CheckedContract } from './check';
import { payoffPicture } from './pictures';

const props = defineProps<{ terms: AsianTerms; checked: CheckedContract; units: Units }>();
const theme = useTheme();

const failure = computed(() => failureOf(props.checked));
const payoff = computed(() => (failure.value ? undefined : payoffPicture(props.terms, props.units, theme.palette)));
</script>

<template>
  <ChartPanel class="fill" title="Payoff at expiry" :option="payoff" :failure="failure" />
</template>
