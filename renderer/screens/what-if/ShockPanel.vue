<script setup lang="ts">
import { computed } from 'vue';
import type { Case } from '../../../core/case/schema';
import type { Dial, DialGroup } from '../../ui/inputs/dials';
import DateField from '../../ui/fields/DateField.vue';
import { provideProblems } from '../../ui/fields/problems';
import { formMessage, inPercent } from '../../ui/fields/wording';
import DialSlider from './DialSlider.vue';
import MonthShocks from './MonthShocks.vue';
import OutageShock from './OutageShock.vue';
import SaveScenario from './SaveScenario.vue';
import { useWhatIf } from './store';

const props = defineProps<{ base: Case; dials: Dial[] }>();
const whatIf = useWhatIf();
const shocks = computed(() => whatIf.bench.shocks);
const GROUPS: DialGroup[] = ['Market', 'Model', 'Contract'];
provideProblems(() => whatIf.problems);

function shownIn(group: DialGroup): Dial[] {
  return props.dials.filter((dial) => dial.group === group && (dial.applies || shocks.value[dial.name] !== undefined));
}

function errorOf(dial: Dial): string | undefined {
  const problem = whatIf.problems.find(({ field }) => field === dial.name);
  const message = problem && formMessage(problem, 'This');
  return message && dial.shownTimes === 100 ? inPercent(message) : message;
}
</script>

<template>
  <section class="panel shock-panel" aria-label="Shocks">
    <header class="panel-header">
      <h2 class="fill truncate">Shocks</h2>
      <button type="button" class="button quiet" :disabled="!whatIf.isShocked" @click="whatIf.load()">Reset</button>
    </header>
    <div class="fill scroll groups">
      <div v-for="group in GROUPS" :key="group" class="group" role="group" :aria-label="group">
        <div class="row heading">
          <h3 class="fill">{{ group }}</h3>
          <label v-if="group === 'Model' && (whatIf.dials?.skewShift.applies || shocks.gaussian)" class="check hint">
            <input v-model="shocks.gaussian" type="checkbox" :false-value="undefined" /> Gaussian of the same variance
          </label>
        </div>
        <DialSlider
          v-for="dial in shownIn(group)"
          :key="dial.name"
          v-model="shocks[dial.name]"
          :dial="dial"
          :error="errorOf(dial)"
        />
        <MonthShocks v-if="group === 'Market'" v-model="shocks.months" :base="base" />
      </div>
      <div class="group">
        <OutageShock
          v-if="whatIf.dials?.injectionRatePercent.applies || shocks.outage"
          v-model="shocks.outage"
          :base="base"
        />
        <div class="row">
          <span class="fill">Valuation date</span>
          <DateField
            class="date"
            compact
            label="Scenario valuation date"
            :model-value="shocks.valuationDate"
            @update:model-value="shocks.valuationDate = $event || undefined"
          />
        </div>
      </div>
    </div>
    <SaveScenario :base="base" />
  </section>
</template>

<style scoped>
.shock-panel {
  display: flex;
  flex-direction: column;
}

.groups {
  --control-height: clamp(22px, 3vh, 28px);
  --field-width: 128px;
  padding: 0 12px 8px;
}

.group {
  display: grid;
  gap: clamp(2px, 2.4vh - 13px, 14px);
  padding-top: clamp(4px, 2vh - 7px, 16px);
}

.heading {
  border-bottom: 1px solid var(--line);
}

h3 {
  color: var(--text-muted);
  font-size: 11px;
  letter-spacing: 0.04em;
  text-transform: uppercase;
}

.date {
  width: var(--field-width);
  font-size: 12px;
}
</style>
