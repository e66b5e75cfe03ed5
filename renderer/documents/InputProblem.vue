<script setup lang="ts">
import { computed } from 'vue';
import type { Problem } from '../../core/case/problem';
import type { Screen } from '../../electron/workspace/requests';
import { isWithin } from '../fields/problems';
import { formMessage } from '../fields/wording';
import { useNavigation } from '../stores/navigation';

/** A problem with the current case, and a way to the screen on which it can be mended. */
const props = defineProps<{ problem: Problem }>();
const navigation = useNavigation();

const HOMES: { part: string; screen: Screen; label: string }[] = [
  { part: 'contract', screen: 'contracts', label: 'Edit the contract' },
  { part: 'market', screen: 'curves', label: 'Edit the curve' },
  { part: 'model', screen: 'models', label: 'Edit the model' },
];
const home = computed(() =>
  HOMES.find(({ part, screen }) => isWithin(props.problem.field ?? '', part) && screen !== navigation.screen),
);
</script>

<template>
  <div class="message error row" role="alert">
    <span class="fill">{{ formMessage(problem) }}</span>
    <button v-if="home" type="button" class="button" @click="navigation.screen = home.screen">{{ home.label }}</button>
  </div>
</template>
