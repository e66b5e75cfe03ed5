<script setup lang="ts">
import { computed } from 'vue';
import type { StorageTerms } from '../../../core/case/schema';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import type { Units } from '../../ui/format/labels';
import { formatVolume } from '../../ui/format/numbers';
import FoldingSection from '../../ui/widgets/FoldingSection.vue';
import { volumeIn } from './measures';

type Terminal = NonNullable<StorageTerms['terminal']>;

const props = defineProps<{ units: Units; capacity: number }>();
const terminal = defineModel<Terminal>();

const SIDES = [
  { key: 'surplus', label: 'Surplus', settled: 'Sold' },
  { key: 'shortfall', label: 'Shortfall', settled: 'Bought' },
] as const;

function change(changed: Partial<Terminal>): void {
  const next = { target: 0, ...terminal.value, ...changed };
  terminal.value = Object.values(next).every((part) => part === undefined) ? undefined : next;
}

const summary = computed(() => {
  const { target = 0, surplus, shortfall } = terminal.value ?? {};
  const relation = surplus && shortfall ? 'Aims for' : surplus ? 'At least' : shortfall ? 'At most' : 'Exactly';
  return target === 0 && !surplus ? 'Ends empty' : `${relation} ${formatVolume(target)} ${props.units.volume}`;
});
</script>

<template>
  <FoldingSection
    title="End of the term"
    :summary="summary"
    :in-use="terminal !== undefined"
    :fields="['contract.terminal']"
  >
    <div class="field-grid">
      <NumberField
        :model-value="terminal?.target"
        label="Target stock"
        field="contract.terminal.target"
        v-bind="volumeIn(units, capacity)"
        :placeholder="terminal ? undefined : '0'"
        @update:model-value="change({ target: $event })"
      />
    </div>
    <div v-for="{ key, label, settled } in SIDES" :key="key" class="field-grid">
      <SelectField
        :model-value="terminal?.[key] !== undefined"
        :label="label"
        :options="[
          { value: false, label: 'Not allowed' },
          { value: true, label: `${settled} on the last day` },
        ]"
        @update:model-value="change({ [key]: $event ? { spotFactor: 1 } : undefined })"
      />
      <template v-if="terminal?.[key]">
        <NumberField
          v-model="terminal[key].spotFactor"
          :label="`${label} price`"
          :field="`contract.terminal.${key}.spotFactor`"
          unit="× spot"
          placeholder="0"
        />
        <NumberField
          v-model="terminal[key].penalty"
          :label="`${label} penalty`"
          :field="`contract.terminal.${key}.penalty`"
          :unit="units.price"
          placeholder="0"
        />
      </template>
    </div>
  </FoldingSection>
</template>
