<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { editableNumber, restingNumber, shiftDecimal } from '../../../core/typing/number';
import { readQuantity, type Measure, type QuantityReading } from '../../../core/typing/quantity';
import type { FieldProps } from './field';
import FieldFrame from './FieldFrame.vue';
import { USER_HABITS, useHeatContent } from './typing';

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
    /** For a cell too narrow to show the unit, which its heading then gives. */
    narrow?: boolean;
  }
>();
const emit = defineEmits<{ 'update:modelValue': [value: number | undefined] }>();

const habits = computed(() => ({ ...USER_HABITS, integer: props.integer }));
const places = computed(() => (props.percent ? 2 : 0));
/** What the user is typing; undefined while the field shows the model's number. */
const typed = ref<string>();
const ownUnit = computed(() => props.unit ?? (props.percent ? '%' : undefined));
const heat = useHeatContent();

function read(text: string): QuantityReading {
  return readQuantity(text, habits.value, { unit: ownUnit.value, measure: props.measure, heatContent: heat?.value() });
}

function valueOf(found: QuantityReading): number | undefined {
  if ('error' in found) return NaN;
  return found.value === undefined ? undefined : shiftDecimal(found.value, -places.value);
}

const reading = computed(() => read(typed.value ?? ''));
const unreadable = computed(() => ('error' in reading.value ? reading.value : undefined));
const typedValue = computed(() => valueOf(reading.value));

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
  if ('error' in reading.value) return undefined;
  const { value, basis = '' } = reading.value;
  if (value === undefined || Number(text) === value) return undefined;
  const digits = /^[-\d.,]+$/.test(text) ? String(value) : restingNumber(value);
  return `= ${digits} ${ownUnit.value ?? ''} ${basis}`;
});

/** A stock or a ratchet's rate at rest also shows its share, as term sheets give it. */
const shownUnit = computed(() => {
  const { kind, whole, fullRate } = props.measure ?? {};
  const share = (100 * (props.modelValue ?? NaN)) / ((kind === 'volume' ? whole : fullRate) ?? NaN);
  const percent = share > 0 && share < 1000 ? `${Number(share.toPrecision(3))}%` : undefined;
  return [props.narrow && !props.percent ? '' : ownUnit.value, percent].filter(Boolean).join(' · ') || undefined;
});

/** What was last typed in a cubic measure, and the number that it gave. It follows the heat content. */
let cubic: { text: string; value: number | undefined } | undefined;

function edit(text: string): void {
  typed.value = text;
  cubic = 'cubic' in reading.value ? { text, value: typedValue.value } : undefined;
  if (cubic) heat?.use();
  emit('update:modelValue', typedValue.value);
}

function choose(text: string): void {
  edit(text);
  leave();
}

watch(
  () => heat?.value(),
  () => {
    if (!cubic || !isNear(props.modelValue, cubic.value)) return;
    cubic.value = valueOf(read(cubic.text));
    emit('update:modelValue', cubic.value);
  },
);

/** A field that shows a part of its owner's figure gets it back rounded. */
function isNear(a = NaN, b = NaN): boolean {
  return Object.is(a, b) || Math.abs(a / b - 1) < 1e-10;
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
    const now = typedValue.value;
    const echo = now === undefined ? value === undefined || value === 0 : value !== undefined && isNear(value, now);
    if (!echo) typed.value = undefined;
  },
);
</script>

<template>
  <FieldFrame
    v-bind="{ label, field, hint, compact, disabled, percent }"
    :unit="shownUnit"
    :error="unreadable?.error ?? error"
  >
    <template #default="{ control }">
      <input
        v-bind="control"
        :value="typed ?? shown.resting"
        :placeholder="placeholder"
        autocomplete="off"
        spellcheck="false"
        @input="edit(($event.target as HTMLInputElement).value)"
        @focus="enter"
        @blur="leave"
      />
      <output v-if="understood" class="understood">{{ understood }}</output>
    </template>
    <template #after>
      <div v-if="unreadable?.choices" class="row choices">
        <button v-for="text in unreadable.choices" :key="text" type="button" class="button" @click="choose(text)">
          {{ text }}
        </button>
      </div>
    </template>
  </FieldFrame>
</template>

<style scoped>
input {
  text-align: right;
}

.choices {
  flex-wrap: wrap;
  gap: 4px;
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
