<script setup lang="ts">
import { onMounted, onUnmounted, ref } from 'vue';
import type { Offer } from './offer';

/** Takes a file dropped on it, and anything pasted while no field has the focus. */
defineProps<{ prompt: string }>();
const emit = defineEmits<{ offer: [offer: Offer] }>();
const hovering = ref(false);

function hover(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  hovering.value = true;
}

function drop(event: DragEvent): void {
  hovering.value = false;
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  emit('offer', file);
}

function paste({ target, clipboardData }: ClipboardEvent): void {
  if (target instanceof HTMLInputElement) return;
  // Excel puts a picture of the cells on the clipboard too, so text comes first.
  const offer = clipboardData?.getData('text/plain') || clipboardData?.files[0];
  if (offer) emit('offer', offer);
}

onMounted(() => document.addEventListener('paste', paste));
onUnmounted(() => document.removeEventListener('paste', paste));
</script>

<template>
  <div class="target" @dragover="hover" @drop="drop">
    <slot />
    <div v-if="hovering" class="empty veil" @dragleave="hovering = false">
      <h2>{{ prompt }}</h2>
    </div>
  </div>
</template>

<style scoped>
.target {
  position: relative;
}

.veil {
  position: absolute;
  z-index: 5;
  inset: 4px;
  border: 2px dashed var(--accent);
  border-radius: var(--radius);
  background: var(--accent-soft);
  opacity: 0.94;
}

.veil > * {
  pointer-events: none;
}
</style>
