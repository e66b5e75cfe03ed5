<script setup lang="ts">
import { computed } from 'vue';
import { modelOf, namesOf, PARAMETER_LABELS } from '../../../../core/calibration/joint/parameters';
import { FAMILY_NAMES } from '../../../../core/calibration/types';
import { presetOf, termsOf } from '../../../../core/models/presets';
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

const preset = computed(() => !origin.value && presetOf(body.value.model));
const scaled = computed(() => body.value.model.factors.flatMap(({ scale }, at) => (scale ? [at + 1] : [])));

function unscale(): void {
  const factors = body.value.model.factors.map((factor) => ({ ...factor, scale: undefined }));
  body.value.model = { ...body.value.model, factors, matchedOn: undefined };
}

function forget(): void {
  const { factors, correlations, matchedOn } = body.value.model;
  Object.assign(body.value, { origin: undefined, model: { factors, correlations, matchedOn } });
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
  <p v-else-if="preset" class="message" role="note" aria-label="Origin">
    A preset, {{ preset.source }}. For a bid, fit a model to the hub’s own prices under Calibration.
  </p>
  <p v-if="scaled.length > 0" class="message" role="note" aria-label="Scale">
    <template v-if="body.model.matchedOn">Matched to options on {{ body.model.matchedOn }}.</template>
    {{
      scaled.length > 1
        ? `Factors ${scaled.slice(0, -1).join(', ')} and ${scaled.at(-1)} are`
        : `Factor ${scaled[0]} is`
    }}
    scaled month by month.
    <button type="button" class="link" @click="unscale">Remove the scaling</button>
  </p>
</template>
