<script setup lang="ts">
import { computed, useId } from 'vue';
import type { FieldProps } from './field';
import { useClaimedProblems, useFormProblems, useFormRemarks } from './problems';
import { formMessage, inPercent } from './wording';

const props = defineProps<FieldProps & { unit?: string; percent?: boolean }>();
const id = useId();
const problems = useFormProblems();
useClaimedProblems((field) => (field === props.field && (!props.compact || props.error) ? Infinity : 0));

const message = computed(() => {
  const problem = problems.value.find(({ field }) => field !== undefined && field === props.field);
  if (props.error || !problem) return props.error;
  const text = formMessage(problem, props.label);
  return props.percent ? inPercent(text) : text;
});
const remarks = useFormRemarks();
const remark = computed(() => {
  const found = remarks.value.find(({ field }) => field === props.field);
  return found && formMessage(found, props.label);
});
const note = computed(() => (props.compact ? props.error : (message.value ?? remark.value ?? props.hint)));
const control = computed(() => ({
  id,
  disabled: props.disabled,
  title: props.compact ? message.value : undefined,
  'aria-invalid': message.value !== undefined,
  'aria-describedby': [props.unit && `${id}-unit`, note.value && `${id}-note`].filter(Boolean).join(' ') || undefined,
}));
</script>

<template>
  <div class="field">
    <label :for="id" :class="compact ? 'visually-hidden' : 'truncate'">{{ label }}</label>
    <div class="control" :class="{ invalid: message }">
      <slot :control="control" />
      <span v-if="unit" :id="`${id}-unit`" class="unit truncate">{{ unit }}</span>
    </div>
    <p
      v-if="note"
      :id="`${id}-note`"
      class="note"
      :class="{ wrong: message, idle: remark }"
      :role="message ? 'alert' : undefined"
    >
      {{ note }}
    </p>
    <slot name="after" />
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}

label,
.note,
.unit {
  color: var(--text-muted);
  font-size: 12px;
}

.unit {
  flex: none;
  max-width: 60%;
  padding-right: 7px;
  font-size: 11px;
}

.note {
  font-size: 11.5px;
  line-height: 1.3;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}

.idle {
  color: var(--warning);
}

.wrong {
  color: var(--danger);
}
</style>
