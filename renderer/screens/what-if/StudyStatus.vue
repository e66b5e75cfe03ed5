<script setup lang="ts">
import { formMessage } from '../../ui/fields/wording';
import JobProgress from '../../ui/widgets/JobProgress.vue';
import type { LiveStudy } from './live-study';
import { methodText } from './outcomes';

defineProps<{ study: LiveStudy }>();
defineEmits<{ stop: [stopped: boolean] }>();
</script>

<template>
  <JobProgress
    v-if="study.pending"
    :progress="{ stage: study.result ? 'Refining' : 'Valuing', fraction: study.progress?.fraction ?? 0 }"
    @cancel="$emit('stop', true)"
  />
  <div v-else class="row status">
    <span v-if="study.problem" class="badge error truncate" :title="formMessage(study.problem)">Not valued</span>
    <span v-else-if="study.result" class="hint truncate"
      >From the base case, without the sliders · {{ methodText(study.result) }}</span
    >
    <button v-if="study.stopped" type="button" class="button" @click="$emit('stop', false)">Resume</button>
  </div>
</template>

<style scoped>
:deep(.stage) {
  flex: 0 0 56px;
}

.status {
  justify-content: flex-end;
}
</style>
