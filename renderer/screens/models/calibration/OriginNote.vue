<script setup lang="ts">
import { computed } from 'vue';
import { modelOf, namesOf, PARAMETER_LABELS } from '../../../../core/calibration/joint/parameters';
import { FAMILY_NAMES } from '../../../../core/calibration/types';
import { termsOf } from '../../../../core/models/presets';
import type { DocumentBodies } from '../../../../electron/workspace/documents';
import { formatNumber } from '../../../ui/format/numbers';
import { formatParameter } from './parameters';

const body = defineModel<DocumentBodies['model']>({ required: true });

const origin = computed(() => body.value.origin);
const edited = computed(() => origin.value && termsOf(body.value.model) !== termsOf(modelOf(origin.value.parameters)));
const asFitted = computed(() => {
  const fit = origin.value;
  return (
    fit &&
    namesOf(fit).map(
      (name) =>
        `${PARAMETER_LABELS[name].replace(fit.tradeDates ? '' : 'Fast ', '')} ${formatParameter(name, fit.parameters[name])}`,
    )
  );
});

function forget(): void {
  const { factors, correlations } = body.value.model;
  Object.assign(body.value, { origin: undefined, model: { factors, correlations } });
}
</script>

<template>
  <p v-if="origin" class="message" role="note" aria-label="Origin">
    {{ origin.tradeDates ? 'Fitted' : `${FAMILY_NAMES[origin.family]} fitted` }} to
    {{ formatNumber(origin.rows, 0) }}
    {{ origin.tradeDates ? `spot prices and ${formatNumber(origin.tradeDates, 0)} curves` : 'prices' }} of
    {{ origin.source }}, {{ origin.firstDay }} to {{ origin.lastDay }}.
    <template v-if="edited">
      Edited since: the fit gave {{ asFitted?.join(', ') }}.
      <button type="button" class="link" title="Drops this note and the fit’s warnings" @click="forget">
        Forget the fit
      </button>
    </template>
  </p>
</template>
