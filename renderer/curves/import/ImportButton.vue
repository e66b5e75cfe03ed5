<script setup lang="ts">
import { useTemplateRef } from 'vue';
import AppIcon from '../../widgets/AppIcon.vue';

defineProps<{ label: string; primary?: boolean }>();
const emit = defineEmits<{ offer: [file: File] }>();
const picker = useTemplateRef('picker');

function picked(event: Event): void {
  const input = event.target as HTMLInputElement;
  const file = input.files?.[0];
  if (file) emit('offer', file);
  // Otherwise choosing the same file again would fire no event.
  input.value = '';
}
</script>

<template>
  <button type="button" class="button" :class="{ primary }" @click="picker?.click()">
    <AppIcon name="upload" />{{ label }}
    <input ref="picker" type="file" hidden accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls" @click.stop @change="picked" />
  </button>
</template>
