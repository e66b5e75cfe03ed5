<script setup lang="ts">
import { formMessage } from '../fields/wording';

defineProps<{ warnings: readonly string[] }>();
</script>

<template>
  <div
    v-if="warnings.length > 0"
    class="message warning scroll warnings"
    role="status"
    :tabindex="warnings.length > 2 ? 0 : undefined"
  >
    <p v-for="message in warnings" :key="message">{{ formMessage({ message }) }}</p>
  </div>
</template>

<style scoped>
.warnings {
  flex: none;
  max-height: 110px;
}
</style>
