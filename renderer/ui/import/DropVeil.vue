<script setup lang="ts">
import { onMounted, onUnmounted, ref } from 'vue';
import type { Offer } from './offer';

/** Takes files dropped anywhere in the window and, if it `pastes`, what is pasted while no field has the focus. */
const props = defineProps<{ prompt: string; pastes?: boolean }>();
const emit = defineEmits<{ offer: [offer: Offer] }>();
const hovering = ref(false);

function hover(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  hovering.value = true;
}

function leave({ relatedTarget }: DragEvent): void {
  if (!relatedTarget) hovering.value = false;
}

function drop(event: DragEvent): void {
  hovering.value = false;
  const files = Array.from(event.dataTransfer?.files ?? []);
  if (files.length > 0) event.preventDefault();
  for (const file of files) emit('offer', file);
}

function paste({ target, clipboardData }: ClipboardEvent): void {
  if (!props.pastes || target instanceof HTMLInputElement) return;
  // Excel puts a picture of the cells on the clipboard too, so text comes first.
  const offer = clipboardData?.getData('text/plain') || clipboardData?.files[0];
  if (offer) emit('offer', offer);
}

const mounted = new AbortController();
onMounted(() => {
  const { signal } = mounted;
  document.addEventListener('dragover', hover, { signal });
  document.addEventListener('dragleave', leave, { signal });
  document.addEventListener('drop', drop, { signal });
  document.addEventListener('paste', paste, { signal });
});
onUnmounted(() => mounted.abort());
</script>

<template>
  <Teleport to="body">
    <div v-if="hovering" class="empty veil">
      <h2>{{ prompt }}</h2>
    </div>
  </Teleport>
</template>

<style scoped>
.veil {
  position: fixed;
  z-index: 5;
  inset: 4px;
  border: 2px dashed var(--accent);
  border-radius: var(--radius);
  background: var(--accent-soft);
  opacity: 0.94;
  pointer-events: none;
}
</style>
