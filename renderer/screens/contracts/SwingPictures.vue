<script setup lang="ts">
import { computed } from 'vue';
import type { SwingTerms } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import { useTheme } from '../../stores/theme';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { failureOf, type CheckedContract } from './check';
import { bandPicture } from './pictures';

const props = defineProps<{ terms: SwingTerms; checked: CheckedContract; units: Units }>();
const theme = useTheme();

const band = computed(() => bandPicture(props.checked, props.units, theme.palette));
</script>

<template>
  <ChartPanel
    class="fill"
    title="Feasible total taken"
    description="The totals that can be reached by each day's close and from which every firm limit can be met"
    :option="band"
    :failure="failureOf(checked)"
  />
</template>
