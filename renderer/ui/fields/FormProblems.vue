<script setup lang="ts">
import { isWithin, useClaimedProblems } from './problems';
import { formMessage } from './wording';

/** Shows the problems `within` a part of the case, or anywhere, that no field shows. */
const { within = '' } = defineProps<{ within?: string }>();
const problems = useClaimedProblems((field) => (isWithin(field, within) ? within.length + 1 : 0));
const MOST_SHOWN = 3;
</script>

<template>
  <p v-for="problem in problems.slice(0, MOST_SHOWN)" :key="problem.message" class="message error" role="alert">
    {{ formMessage(problem) }}
  </p>
</template>
