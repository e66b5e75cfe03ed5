<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { FieldProps } from './field';
import FieldFrame from './FieldFrame.vue';
import { editableNumber, restingNumber, shiftDecimal, USER_HABITS } from './read-number';
import { readQuantity, type Measure } from './read-quantity';

const props = defineProps<
  FieldProps & {
    /** Undefined while empty, and NaN while unreadable, so that an old number never stands in for what is typed. */
    modelValue: number | undefined;
    unit?: string;
    /** For a volume or a rate, which may then be typed in other units, as a share, and so on. */
    measure?: Measure;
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
const ownUnit = computed(() => props.unit ?? (props.percent ? '%' : undefined));
const reading = computed(() =>
  readQuantity(typed.value ?? '', habits.value, { unit: ownUnit.value, measure: props.measure }),
);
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
    resting: restingNumber(value),
  };
});

/** What was understood, unless that is plainly what was typed. In digits alone where a comma was the only doubt. */
const understood = computed(() => {
  const text = typed.value?.trim() ?? '';
  const value = 'error' in reading.value ? undefined : reading.value.value;
  if (value === undefined || Number(text) === value) return undefined;
  const digits = /^[-\d.,]+$/.test(text) ? String(value) : restingNumber(value);
  return `= ${digits} ${ownUnit.value ?? ''}`;
});

/** A stock at rest also shows its share of the whole, as term sheets give it. */
const shownUnit = computed(() => {
  const { kind, whole = NaN } = props.measure ?? {};
  const share = kind === 'volume' ? (100 * (props.modelValue ?? NaN)) / whole : NaN;
  return share > 0 && share < 1000 ? `${ownUnit.value} · ${Number(share.toPrecision(3))}%` : ownUnit.value;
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
    // One that shows a part of its owner's figure gets it back rounded.
    const near = Math.abs((value ?? NaN) / (typedValue.value ?? NaN) - 1) < 1e-10;
    const echo = near || Object.is(value, typedValue.value) || (value === 0 && typedValue.value === undefined);
    if (!echo) typed.value = undefined;
  },
);
</script>

<template>
  <FieldFrame
    v-slot="{ control }"
    v-bind="{ label, field, hint, compact, disabled, percent }"
    :unit="shownUnit"
    :error="unreadable ?? error"
  >
    <input
      v-bind="control"
      :value="typed ?? shown.resting"
      :placeholder="placeholder"
      autocomplete="off"
      spellcheck="false"
      @input="edit"
      @focus="enter"
      @blur="leave"
    />
    <output v-if="understood" class="understood">{{ understood }}</output>
  </FieldFrame>
</template>

<style scoped>
input {
  text-align: right;
}

/* It floats, so that nothing moves under the pointer as the field is left. */
.understood {
  position: absolute;
  z-index: 2;
  right: 0;
  translate: 0 calc(var(--control-height) * -1 + 2px);
  padding: 1px 7px;
  border-radius: var(--radius);
  background: var(--text);
  color: var(--surface);
  font-size: 12px;
  white-space: nowrap;
  pointer-events: none;
}
</style>
