<script setup lang="ts">
/** A headline number. The slot is the line under it. */
defineProps<{ label: string; figure: string; unit?: string; large?: boolean }>();
</script>

<template>
  <div class="key-figure" role="group" :aria-label="label">
    <div class="hint">{{ label }}</div>
    <div class="line">
      <strong :class="{ large }">{{ figure }}</strong> <span v-if="unit" class="hint">{{ unit }}</span>
    </div>
    <div class="hint"><slot /></div>
  </div>
</template>

<style scoped>
.line {
  height: 32px;
  padding-top: 12px;
  line-height: 18px;
  white-space: nowrap;
}

strong {
  font-size: 18px;
  font-weight: 600;
  line-height: 0;
}

.large {
  font-size: 26px;
}
</style>
