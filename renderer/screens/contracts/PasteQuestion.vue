<script setup lang="ts">
import { onBeforeUnmount, useTemplateRef, watch } from 'vue';
import type { Question } from '../../../core/market/import/types';

const props = defineProps<{ question: Question }>();
defineEmits<{ answer: [value: string]; cancel: [] }>();

const box = useTemplateRef('box');
watch([box, () => props.question], () => box.value?.focus(), { flush: 'post' });

const pastedInto = document.activeElement;
onBeforeUnmount(() => pastedInto instanceof HTMLElement && pastedInto.focus());
</script>

<template>
  <div ref="box" class="message stack" role="group" aria-label="Paste" tabindex="-1" @keydown.esc="$emit('cancel')">
    <p role="status">{{ question.prompt.replace('The prices', 'The numbers') }}</p>
    <div class="row choices">
      <button
        v-for="{ value, label, hint } in question.choices"
        :key="value"
        type="button"
        class="button"
        @click="$emit('answer', value)"
      >
        {{ label }}: {{ hint }}
      </button>
      <button type="button" class="button quiet" @click="$emit('cancel')">Cancel</button>
    </div>
  </div>
</template>

<style scoped>
.choices {
  flex-wrap: wrap;
}
</style>
