<script setup lang="ts">
import type { Progress } from '../../bridge/jobs';
import { formatPercent } from '../format/numbers';

defineProps<{ progress: Progress | undefined }>();
defineEmits<{ cancel: [] }>();
</script>

<template>
  <div class="row">
    <span class="stage muted truncate">{{ progress?.stage ?? 'Starting' }}</span>
    <progress class="fill" aria-label="Progress" :value="progress?.fraction ?? 0" />
    <span class="share muted">{{ formatPercent(progress?.fraction ?? 0, 0) }}</span>
    <button type="button" class="button" @click="$emit('cancel')">Cancel</button>
  </div>
</template>

<style scoped>
.stage {
  flex: 0 1 230px;
}

.share {
  width: 36px;
  text-align: right;
}

progress {
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  appearance: none;
}

progress::-webkit-progress-bar {
  background: var(--line);
}
progress::-webkit-progress-value {
  background: var(--accent);
}
</style>
