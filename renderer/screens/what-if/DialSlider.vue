<script setup lang="ts">
import { computed, useId } from 'vue';
import { settingText } from '../../../core/case/wording';
import type { Dial } from '../../ui/inputs/dials';
import NumberField from '../../ui/fields/NumberField.vue';

const props = defineProps<{ dial: Dial; error?: string }>();
/** Undefined while the shock is off. */
const setting = defineModel<number>();
const id = useId();

const position = computed(() => (Number.isFinite(setting.value) ? Number(setting.value) : props.dial.neutral));
/** The track is coloured from the neutral setting to the thumb. */
const stretch = computed(() => {
  const { min, max, neutral } = props.dial;
  const [from, to] = [neutral, position.value]
    .sort((a, b) => a - b)
    .map((value) => (100 * (value - min)) / (max - min));
  return { '--from': `${from}%`, '--to': `${to}%` };
});

function slide(event: Event): void {
  const value = (event.target as HTMLInputElement).valueAsNumber;
  setting.value = value === props.dial.neutral ? undefined : value;
}
</script>

<template>
  <div class="dial" :class="{ set: setting !== undefined, stock: !dial.isRisk }">
    <label :for="id" class="truncate" :title="dial.hint">{{ dial.label }}</label>
    <input
      :id="id"
      type="range"
      :min="dial.min"
      :max="dial.max"
      :step="dial.step"
      :value="position"
      :style="stretch"
      :aria-valuetext="settingText(dial, position)"
      :title="`${dial.hint} Double-click to reset.`"
      @input="slide"
      @dblclick="setting = undefined"
    />
    <NumberField
      v-model="setting"
      compact
      :label="`${dial.label}, typed`"
      :unit="dial.unit"
      :percent="dial.shownTimes === 100"
      :placeholder="dial.neutral.toLocaleString('en-US')"
      :error="error"
    />
  </div>
</template>

<style scoped>
.dial {
  display: grid;
  grid-template-columns: 146px 1fr var(--field-width);
  gap: 6px;
  align-items: start;
  line-height: var(--control-height);
}

/* Units of one width put the figures in a column. A stock needs the room. */
.dial:not(.stock) :deep(.unit) {
  min-width: 46%;
}

.set > label {
  color: var(--accent);
}

input[type='range'] {
  width: 100%;
  height: var(--control-height);
  margin: 0;
  background: none;
  cursor: pointer;
  appearance: none;
}

input::-webkit-slider-runnable-track {
  height: 4px;
  border-radius: 2px;
  background: linear-gradient(
    90deg,
    var(--line) var(--from),
    var(--accent) var(--from) var(--to),
    var(--line) var(--to)
  );
}

input::-webkit-slider-thumb {
  width: 14px;
  height: 14px;
  margin-top: -5px;
  border: 2px solid var(--text-muted);
  border-radius: 50%;
  background: var(--surface);
  appearance: none;
}

.set input::-webkit-slider-thumb {
  border-color: var(--accent);
  background: var(--accent);
}
</style>
