<script setup lang="ts">
import { computed, type Component } from 'vue';
import { onCommand } from '../../bridge/commands';
import CaseFlags from '../../ui/documents/CaseFlags.vue';
import DocumentSelect from '../../ui/documents/DocumentSelect.vue';
import HubField from '../../ui/documents/HubField.vue';
import InputProblem from '../../ui/documents/InputProblem.vue';
import ModelField from '../../ui/documents/ModelField.vue';
import TrialNote from '../../ui/documents/TrialNote.vue';
import ValuationDateField from '../../ui/documents/ValuationDateField.vue';
import { formMessage } from '../../ui/fields/wording';
import { unitsOf } from '../../ui/format/labels';
import { useSelection } from '../../stores/selection';
import TabBar from '../../ui/widgets/TabBar.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import HeatMapView from './HeatMapView.vue';
import ImpliedView from './ImpliedView.vue';
import LadderView from './LadderView.vue';
import { useLiveStudy } from './live-study';
import LiveFigures from './LiveFigures.vue';
import { caveatsOf } from './outcomes';
import ScenariosView from './ScenariosView.vue';
import ShockPanel from './ShockPanel.vue';
import { useWhatIf, type View } from './store';
import { studyOfView } from './studies';
import StudyStatus from './StudyStatus.vue';
import TailsView from './TailsView.vue';
import TornadoView from './TornadoView.vue';

const VIEWS: Record<View, { label: string; component: Component }> = {
  scenarios: { label: 'Scenarios', component: ScenariosView },
  ladder: { label: 'Ladder', component: LadderView },
  'heat-map': { label: 'Heat map', component: HeatMapView },
  tornado: { label: 'Tornado', component: TornadoView },
  tails: { label: 'Tails', component: TailsView },
  implied: { label: 'Implied volatility', component: ImpliedView },
};
const TABS = (Object.keys(VIEWS) as View[]).map((value) => ({ value, label: VIEWS[value].label }));

const whatIf = useWhatIf();
const selection = useSelection();
const sliders = useLiveStudy(() => whatIf.shocks && { scenarios: [{ name: '', shocks: whatIf.shocks }] });
const study = useLiveStudy(studyOfView, () => sliders.pending);
onCommand('cancel', () => (study.stopped = study.pending || study.stopped));

const baseProblem = computed(
  () => selection.problems.at(0) ?? (sliders.problem?.kind === 'input' ? sliders.problem : undefined),
);
const currency = computed(() => unitsOf(whatIf.base?.market).money);
const waiting = computed(() => {
  if (study.problem) return formMessage(study.problem);
  return study.pending ? 'Valuing…' : study.stopped ? 'Cancelled.' : 'Correct the field that is marked in red.';
});
const caveats = computed(() => {
  const { ladder, heatMap, tornado = [] } = study.result ?? {};
  const sides = tornado.flatMap(({ down, up }) => [down.outcome, up.outcome]);
  return caveatsOf([...(ladder?.outcomes ?? []), ...(heatMap?.outcomes.flat() ?? []), ...sides]);
});
</script>

<template>
  <div class="screen">
    <ShockPanel
      v-if="whatIf.base && whatIf.dials"
      class="side"
      :base="whatIf.base"
      :dials="Object.values(whatIf.dials)"
    />
    <div v-else class="panel stack side"><p class="empty">The shocks appear once the base case is complete.</p></div>
    <div class="stack fill scroll">
      <section class="panel base" aria-label="Base case">
        <DocumentSelect v-model="selection.contractId" kind="contract" label="Contract" />
        <HubField />
        <ModelField />
        <ValuationDateField />
        <TrialNote class="whole" />
        <CaseFlags class="whole" />
      </section>
      <InputProblem v-if="baseProblem" :problem="baseProblem" />
      <template v-if="whatIf.base && !baseProblem">
        <LiveFigures :study="sliders" :currency="currency" />
        <div class="row">
          <TabBar v-model="whatIf.view" label="Analysis" :tabs="TABS" />
          <StudyStatus class="fill" :study="study" @stop="study.stopped = $event" />
        </div>
        <div
          class="stack fill scroll view"
          role="tabpanel"
          :aria-label="VIEWS[whatIf.view].label"
          :aria-busy="study.pending"
        >
          <component
            :is="VIEWS[whatIf.view].component"
            v-bind="{ base: whatIf.base, dials: whatIf.dials, currency, result: study.result, waiting }"
            :sliders="sliders.result?.scenarios[0]"
          />
          <WarningList :warnings="caveats" />
        </div>
      </template>
      <div v-else class="panel empty">
        <h2>The base case cannot be valued</h2>
        <p>
          A what-if needs a contract, its hub’s forward curve, a model and a date. The message above says what is
          missing.
        </p>
      </div>
    </div>
  </div>
</template>

<style scoped>
.side {
  flex: none;
  width: clamp(410px, 27vw, 520px);
}

.base {
  display: grid;
  flex: none;
  grid-template-columns: 1fr 1fr 1fr 128px;
  gap: 8px;
  padding: 8px 12px 10px;
}

.whole {
  grid-column: 1 / -1;
}

.view {
  min-height: 200px;
}

.view > :deep(.chart-panel) {
  min-height: 220px;
}

.view :deep(.answers) {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 12px;
}
</style>
