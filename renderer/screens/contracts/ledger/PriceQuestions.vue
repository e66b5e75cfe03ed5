<script setup lang="ts">
import ModalDialog from '../../../ui/import/ModalDialog.vue';

defineProps<{ questions: string[] }>();
defineEmits<{ answer: [confirmed: boolean] }>();
</script>

<template>
  <ModalDialog
    title="Is this price right?"
    hint="Nothing is recorded yet."
    :width="560"
    @close="$emit('answer', false)"
  >
    <p v-for="question in questions" :key="question" class="message warning">{{ question }}</p>
    <p>A mistyped price goes straight into the P&amp;L. Press Cancel to correct it.</p>
    <template #footer>
      <button type="button" class="button" @click="$emit('answer', true)">Record anyway</button>
    </template>
  </ModalDialog>
</template>
