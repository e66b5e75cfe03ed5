<script setup lang="ts">
import { computed, ref } from 'vue';
import { tidy } from '../../../core/case/problem';
import { heatContentSchema } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import { heatScaleOf, unitsInCubic } from '../../../core/typing/cubic';
import NumberField from '../../ui/fields/NumberField.vue';
import { formatNumber } from '../../ui/format/numbers';

/** Shown once a cubic measure has been typed. `size` is a volume to give in cubic measure, as a check. */
const props = defineProps<{ units: Units; size: number; sizeName: string }>();
const heatContent = defineModel<number>();

const scale = computed(() => heatScaleOf(props.units.volume));
/** A figure that cannot be used stays in its field, and the volumes stay at the last one that could. */
const refused = ref<{ typed: number | undefined }>();

function set(typed: number | undefined): void {
  const usable = heatContentSchema.safeParse((typed ?? NaN) * scale.value.size).data;
  refused.value = usable ? undefined : { typed };
  if (usable) heatContent.value = usable;
}

const range = computed(() => {
  const { minValue, maxValue } = heatContentSchema.unwrap();
  const [least, most] = [minValue, maxValue].map((limit) => (limit ?? 0) / scale.value.size);
  return `${formatNumber(Math.ceil(least), 0)} to ${formatNumber(Math.floor(most), 0)} ${scale.value.unit}`;
});
const cubicSize = computed(() => {
  const { measure } = scale.value;
  const size = props.size / (unitsInCubic(measure, props.units.volume, heatContent.value ?? NaN) || NaN);
  return size > 0 ? `${props.sizeName} is ${Number(size.toPrecision(5))} ${measure}.` : '';
});
</script>

<template>
  <template v-if="heatContent !== undefined">
    <NumberField
      :model-value="refused ? refused.typed : tidy(heatContent / scale.size)"
      label="Heat content"
      :unit="scale.unit"
      :error="refused && `Type a heat content from ${range}.`"
      @update:model-value="set"
    />
    <p class="hint">
      {{ cubicSize }} Check the heat content against the term sheet. If you change it, only the cubic volumes that you
      have just typed follow.
    </p>
  </template>
</template>

<style scoped>
p {
  align-self: end;
}
</style>
