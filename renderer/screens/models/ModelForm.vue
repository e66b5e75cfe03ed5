<script setup lang="ts">
import { computed } from 'vue';
import { LIMITS } from '../../../core/case/limits';
import type { Model } from '../../../core/case/schema';
import FormProblems from '../../ui/fields/FormProblems.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import AppIcon from '../../ui/widgets/AppIcon.vue';
import FactorForm from './FactorForm.vue';
import { correlationOf, withCorrelation, withFactor, withoutFactor } from './factors';

const model = defineModel<Model>({ required: true });

/** The Gaussian pairs, and any other that an imported case wrongly correlates, so that it can be mended. */
const pairs = computed(() =>
  model.value.factors.flatMap((first, row) =>
    model.value.factors.flatMap((second, column) => {
      const gaussian = first.type === 'gaussian' && second.type === 'gaussian';
      return row < column && (gaussian || correlationOf(model.value, row, column)) ? [{ row, column }] : [];
    }),
  ),
);

function add(): void {
  model.value = withFactor(model.value, model.value.factors.length, { type: 'gaussian', k: 0, sigma: 0.2 });
}
</script>

<template>
  <FactorForm
    v-for="(factor, index) in model.factors"
    :key="index"
    :model-value="factor"
    :index="index"
    :removable="model.factors.length > 1"
    @update:model-value="model = withFactor(model, index, $event)"
    @remove="model = withoutFactor(model, index)"
  />
  <section v-if="pairs.length > 0" class="panel padded stack" aria-label="Correlations">
    <h2>Correlations</h2>
    <div class="pairs">
      <NumberField
        v-for="{ row, column } in pairs"
        :key="`${row} ${column}`"
        :model-value="correlationOf(model, row, column) ?? 0"
        :label="`Factors ${row + 1} and ${column + 1}`"
        :field="`model.correlations[${row}][${column}]`"
        @update:model-value="model = withCorrelation(model, row, column, $event)"
      />
    </div>
  </section>
  <FormProblems />
  <button v-if="model.factors.length < LIMITS.factors" type="button" class="button" @click="add">
    <AppIcon name="plus" />Add factor
  </button>
</template>

<style scoped>
.pairs {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(88px, 1fr));
  gap: 8px;
}
</style>
