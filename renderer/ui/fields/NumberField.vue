<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { FieldProps } from './field';
import FieldFrame from './FieldFrame.vue';
import { editableNumber, readNumber, shiftDecimal, USER_HABITS } from './read-number';

const props = defineProps<
  FieldProps & {
    /** Undefined while empty, and NaN while unreadable, so that an old number never stands in for what is typed. */
    modelValue: number | undefined;
    unit?: string;
    placeholder?: string;
    /** Shows 0.03 as 3%. */
    percent?: boolean;
    integer?: boolean;
  }
>();
const emit = defineEmits<{ 'update:modelValue': [value: number | undefined] }>();

const habits = computed(() => ({ ...USER_HABITS, integer: props.integer }));
const places = computed(() => (props.percent ? 2 : 0));
/** What the user is typing; undefined while the field shows the model's number. */
const typed = ref<string>();
const reading = computed(() => readNumber(typed.value ?? '', habits.value));
const unreadable = computed(() => ('error' in reading.value ? reading.value.error : undefined));
const typedValue = computed(() => {
  if ('error' in reading.value) return NaN;
  return reading.value.value === undefined ? undefined : shiftDecimal(reading.value.value, -places.value);
});

const shown = computed(() => {
  const value = shiftDecimal(props.modelValue ?? NaN, places.value);
  if (!Number.isFinite(value)) return { editing: '', resting: '' };
  return {
    editing: editableNumber(value, habits.value),
    resting: value.toLocaleString('en-US', { maximumSignificantDigits: 15 }),
  };
});

function edit(event: Event): void {
  typed.value = (event.target as HTMLInputElement).value;
  emit('update:modelValue', typedValue.value);
}

/** Drops the thousands separators, which would make an edited figure ambiguous. */
function enter(event: FocusEvent): void {
  const input = event.target as HTMLInputElement;
  typed.value ??= shown.value.editing;
  input.value = typed.value;
  input.select();
}

function leave(): void {
  if (!unreadable.value) typed.value = undefined;
}

watch(
  () => props.modelValue,
  (value) => {
    // An emptied field may be read as 0 by its owner, and must stay empty for the next digit.
    const echo = Object.is(value, typedValue.value) || (value === 0 && typedValue.value === undefined);
    if (!echo) typed.value = undefined;
  },
);
</script>

<template>
  <FieldFrame
    v-slot="{ control }"
    v-bind="{ label, field, hint, compact, disabled, percent }"
    :unit="unit ?? (percent ? '%' : undefined)"
    :error="unreadable ?? error"
  >
    <input
      v-bind="control"
      :value="typed ?? shown.resting"
      :placeholder="placeholder"
      inputmode="decimal"
      autocomplete="off"
      spellcheck="false"
      @input="edit"
      @focus="enter"
      @blur="leave"
    />
  </FieldFrame>
</template>

<style scoped>
input {
  text-align: right;
}
</style>
