<script setup lang="ts" generic="Value">
import type { FieldProps } from './field';
import FieldFrame from './FieldFrame.vue';

defineProps<FieldProps & { options: readonly { value: Value; label: string; disabled?: boolean }[] }>();
const chosen = defineModel<Value>();
</script>

<template>
  <FieldFrame v-slot="{ control }" v-bind="{ label, field, hint, error, compact, disabled }">
    <select v-model="chosen" v-bind="control">
      <option v-for="(option, at) in options" :key="at" :value="option.value" :disabled="option.disabled">
        {{ option.label }}
      </option>
    </select>
  </FieldFrame>
</template>
