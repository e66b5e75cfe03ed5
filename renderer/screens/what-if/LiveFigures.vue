<script setup lang="ts">
import { computed } from 'vue';
import { formMessage } from '../../ui/fields/wording';
import { formatError, formatNumber, formatSigned, NO_FIGURE } from '../../ui/format/numbers';
import KeyFigure from '../../ui/widgets/KeyFigure.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import type { LiveStudy } from './live-study';
import { decimalsOf, methodText, problemOf, valued } from './outcomes';
import { useWhatIf } from './store';

const props = defineProps<{ study: LiveStudy; currency: string }>();
const whatIf = useWhatIf();

const result = computed(() => props.study.result);
const outcome = computed(() => valued(result.value?.scenarios[0]));
const decimals = computed(() => decimalsOf(result.value));
const failure = computed(() => {
  if (!whatIf.shocks) return 'Correct the shock that is marked in red to see a value.';
  return props.study.problem ? formMessage(props.study.problem) : problemOf(result.value?.scenarios[0]);
});
const warnings = computed(() => [...(result.value?.warnings ?? []), ...(outcome.value?.warnings ?? [])]);

function shown(
  amount: number | undefined,
  format: (amount: number, decimals: number) => string = formatNumber,
): string {
  if (amount !== undefined) return format(amount, decimals.value);
  return props.study.pending ? '…' : NO_FIGURE;
}

const changeNote = computed(() => {
  if (!outcome.value || !result.value) return '';
  const { change, changeError } = outcome.value;
  const base = result.value.base.value;
  const share = base === 0 ? '' : `${formatSigned((100 * change) / Math.abs(base), 1)}% `;
  return `${changeError > 0 ? `± ${shown(changeError, formatError)} · ` : ''}${share}from ${shown(base)}`;
});
</script>

<template>
  <section class="panel padded live" aria-label="Scenario" :aria-busy="study.pending">
    <div class="figures">
      <KeyFigure label="Scenario value" :figure="shown(outcome?.value)" :unit="currency" large>
        <template v-if="outcome?.standardError">± {{ shown(outcome.standardError, formatError) }} · </template>
        <template v-if="result">{{ study.pending ? 'Refining…' : methodText(result) }}</template>
      </KeyFigure>
      <KeyFigure
        label="Change from base"
        :class="{ gain: outcome && outcome.change > 0, loss: outcome && outcome.change < 0 }"
        :figure="shown(outcome?.change, formatSigned)"
        :unit="currency"
        large
      >
        {{ changeNote }}
      </KeyFigure>
      <KeyFigure label="Intrinsic" :figure="shown(outcome?.intrinsic)" :unit="currency">
        <template v-if="outcome">{{ shown(outcome.intrinsicChange, formatSigned) }} from base</template>
      </KeyFigure>
      <KeyFigure label="Extrinsic" :figure="shown(outcome?.extrinsic)" :unit="currency">
        <template v-if="outcome"
          >{{ shown(outcome.change - outcome.intrinsicChange, formatSigned) }} from base</template
        >
      </KeyFigure>
    </div>
    <p v-if="failure" class="message error" role="alert">{{ failure }}</p>
    <WarningList :warnings="warnings" :notes="result?.notes" />
  </section>
</template>

<style scoped>
.live {
  display: grid;
  flex: none;
  gap: 6px;
}

/* A fixed height, so that nothing below jumps while a slider moves. */
.figures {
  display: grid;
  grid-template-columns: 3fr 3fr 2fr 2fr;
  gap: 12px;
  height: 66px;
}
</style>
