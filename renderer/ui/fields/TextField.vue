<script setup lang="ts">
import { LIMITS } from '../../../core/case/limits';
import type { FieldProps } from './field';
import FieldFrame from './FieldFrame.vue';

defineProps<FieldProps & { placeholder?: string }>();
const text = defineModel<string>();
</script>

<template>
  <FieldFrame v-slot="{ control }" v-bind="{ label, field, hint, error, compact, disabled }">
    <input
      v-model="text"
      v-bind="control"
      :placeholder="placeholder"
      :maxlength="LIMITS.nameLength"
      autocomplete="off"
      spellcheck="false"
    />
  </FieldFrame>
</template>
