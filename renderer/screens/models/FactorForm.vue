<script setup lang="ts">
import type { Factor } from '../../../core/case/schema';
import FormProblems from '../../ui/fields/FormProblems.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import IconButton from '../../ui/widgets/IconButton.vue';
import { halfLifeHint, retyped, skewHint, tailHint, volatilityHint } from './factors';
import LoadingFields from './LoadingFields.vue';

defineProps<{ index: number; removable: boolean }>();
defineEmits<{ remove: [] }>();
/** Its parameters change in place; a change of type replaces it. */
const factor = defineModel<Factor>({ required: true });

const TYPES = [
  { value: 'ou-vg', label: 'OU-VG: jumps that fade' },
  { value: 'vg', label: 'VG: jumps that last' },
  { value: 'gaussian', label: 'Gaussian: no jumps' },
] as const;
</script>

<template>
  <section class="panel stack factor" :aria-label="`Factor ${index + 1}`">
    <div class="row">
      <h2>Factor {{ index + 1 }}</h2>
      <SelectField
        class="fill"
        :model-value="factor.type"
        label="Type"
        :options="TYPES"
        compact
        @update:model-value="factor = retyped(factor, $event ?? factor.type)"
      />
      <IconButton icon="close" :label="`Remove factor ${index + 1}`" :disabled="!removable" @click="$emit('remove')" />
    </div>
    <div class="parameters">
      <NumberField
        v-model="factor.sigma"
        label="Volatility σ"
        :field="`model.factors[${index}].sigma`"
        unit="/√year"
        :hint="volatilityHint(factor)"
      />
      <NumberField
        v-if="factor.type !== 'vg'"
        v-model="factor.k"
        label="Mean reversion k"
        :field="`model.factors[${index}].k`"
        unit="/year"
        :hint="halfLifeHint(factor.k)"
      />
      <template v-if="factor.type !== 'gaussian'">
        <NumberField
          v-model="factor.nu"
          label="Tail weight ν"
          :field="`model.factors[${index}].nu`"
          unit="years"
          :hint="tailHint(factor.nu)"
        />
        <NumberField
          v-model="factor.theta"
          label="Skew θ"
          :field="`model.factors[${index}].theta`"
          unit="/year"
          :hint="skewHint(factor.theta)"
        />
      </template>
    </div>
    <LoadingFields v-model="factor.loading" :field="`model.factors[${index}].loading`" />
    <FormProblems :within="`model.factors[${index}]`" />
  </section>
</template>

<style scoped>
.factor {
  gap: 8px;
  padding: 8px 12px;
}

.parameters {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}
</style>
