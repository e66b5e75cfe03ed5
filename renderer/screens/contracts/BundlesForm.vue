<script setup lang="ts">
import { computed, ref } from 'vue';
import { LIMITS } from '../../../core/case/limits';
import { figure, tidy } from '../../../core/case/problem';
import { storageSchema, type StorageTerms } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import { withBundles } from '../../../core/contracts/storage/reshape';
import NumberField from '../../ui/fields/NumberField.vue';
import { formatVolume } from '../../ui/format/numbers';
import FoldingSection from '../../ui/widgets/FoldingSection.vue';
import { countOf } from './describe';
import { rateIn, volumeIn } from './measures';
import { kindOf } from './rate-kinds';

const props = defineProps<{ units: Units }>();
const terms = defineModel<StorageTerms>({ required: true });

const count = computed(() => terms.value.bundleCount ?? 1);
/** A count that cannot be used stays in its field, and the terms stay at the last one that could. */
const refused = ref<{ typed: number | undefined }>();

function setCount(typed: number | undefined): void {
  const usable = storageSchema.shape.bundleCount.safeParse(typed).data;
  refused.value = usable ? undefined : { typed };
  if (usable) Object.assign(terms.value, withBundles(terms.value, usable));
}

const parts = computed(() => {
  const rate = rateIn(props.units, terms.value.capacity / count.value);
  const all = [
    { key: 'capacity', label: 'Bundle capacity', ...volumeIn(props.units) },
    { key: 'injectionRate', label: 'Bundle injection', ...rate },
    { key: 'withdrawalRate', label: 'Bundle withdrawal', ...rate },
  ] as const;
  return kindOf(terms.value) === 'constant' ? all : all.slice(0, 1);
});

function times(amount: number | undefined, scale: number): number | undefined {
  return amount && tidy(amount * scale);
}

const summary = computed(() =>
  terms.value.bundleCount
    ? `${countOf(count.value, 'bundle')} of ${formatVolume(terms.value.capacity / count.value)} ${props.units.volume}`
    : 'None',
);
</script>

<template>
  <FoldingSection title="Bundles" :summary="summary" :in-use="count > 1" :fields="['contract.bundleCount']">
    <div class="field-grid halves">
      <NumberField
        :model-value="refused ? refused.typed : count"
        label="Number of bundles"
        :error="
          refused &&
          `Type a whole number from 1 to ${figure(LIMITS.bundles)}. The terms are still for ${figure(count)}.`
        "
        integer
        @update:model-value="setCount"
      />
      <NumberField
        v-for="{ key, ...part } in parts"
        :key="key"
        :model-value="times(terms[key], 1 / count)"
        v-bind="part"
        @update:model-value="Object.assign(terms, { [key]: times($event, count) })"
      />
    </div>
    <p class="hint">
      The rest of the form shows all the bundles together. Another number scales every volume, the ratchets and the fee.
    </p>
  </FoldingSection>
</template>

<style scoped>
.halves {
  grid-template-columns: repeat(2, 1fr);
}
</style>
