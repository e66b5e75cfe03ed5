<script setup lang="ts">
import { isWithin, useClaimedProblems, useClaimedRemarks } from './problems';
import { formMessage } from './wording';

/** Shows the problems `within` a part of the case, or anywhere, that no field shows. In a part, also its idle terms. */
const { within = '' } = defineProps<{ within?: string }>();
const claim = (field: string): number => (isWithin(field, within) ? within.length + 1 : 0);
const problems = useClaimedProblems(claim);
const remarks = useClaimedRemarks(claim);
const MOST_SHOWN = 3;
</script>

<template>
  <p v-for="problem in problems.slice(0, MOST_SHOWN)" :key="problem.message" class="message error" role="alert">
    {{ formMessage(problem) }}
  </p>
  <p
    v-for="remark in within ? remarks.slice(0, MOST_SHOWN) : []"
    :key="remark.message"
    :class="remark.warns ? 'message warning' : 'hint'"
  >
    {{ formMessage(remark) }}
  </p>
</template>
