<script setup lang="ts">
import AppIcon from '../widgets/AppIcon.vue';

defineProps<{ label: string; primary?: boolean }>();
const emit = defineEmits<{ offer: [file: File] }>();

const picker = Object.assign(document.createElement('input'), {
  type: 'file',
  accept: '.csv,.tsv,.txt,.xlsx,.xlsm,.xls',
});
picker.addEventListener('change', () => {
  const file = picker.files?.[0];
  if (file) emit('offer', file);
  // Otherwise choosing the same file again would fire no event.
  picker.value = '';
});
</script>

<template>
  <button type="button" class="button" :class="{ primary }" @click="picker.click()">
    <AppIcon name="upload" />{{ label }}
  </button>
</template>
