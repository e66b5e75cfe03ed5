<script setup lang="ts">
import AppIcon from '../widgets/AppIcon.vue';

/** With `multiple`, each chosen file is offered in turn. */
const props = defineProps<{ label: string; primary?: boolean; multiple?: boolean }>();
const emit = defineEmits<{ offer: [file: File] }>();

const picker = Object.assign(document.createElement('input'), {
  type: 'file',
  multiple: props.multiple,
  accept: '.csv,.tsv,.txt,.xlsx,.xlsm,.xls',
});
picker.addEventListener('change', () => {
  for (const file of Array.from(picker.files ?? [])) emit('offer', file);
  // Otherwise choosing the same file again would fire no event.
  picker.value = '';
});
</script>

<template>
  <button type="button" class="button" :class="{ primary }" @click="picker.click()">
    <AppIcon name="upload" />{{ label }}
  </button>
</template>
