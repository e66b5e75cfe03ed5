<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { toIso } from '../../../core/case/days';
import type { ContractType } from '../../../core/case/schema';
import { daysOfQuote } from '../../../core/market/quotes';
import { runCommand } from '../../bridge/commands';
import { useBid } from '../../stores/bid';
import { useDocuments } from '../../stores/documents';
import { useNavigation } from '../../stores/navigation';
import { useNotices } from '../../stores/notices';
import { usePrices } from '../../stores/prices';
import { useSelection } from '../../stores/selection';
import { useValuation } from '../../stores/valuation';
import { wordsFor } from '../../../core/export/contract-words';
import PriceImport from '../../ui/import/PriceImport.vue';
import AppIcon from '../../ui/widgets/AppIcon.vue';
import IconButton from '../../ui/widgets/IconButton.vue';
import MenuButton from '../../ui/widgets/MenuButton.vue';
import { checkContract, curveProblem, failureOf } from '../contracts/check';
import { addContract, EDITORS } from '../contracts/contract-types';
import NewHubDialog from '../markets/NewHubDialog.vue';
import { useMarketsView } from '../markets/view';
import { useModelsView } from '../models/view';
import { useResultTab } from '../valuation/result-tab';
import { hasHistory, STEP_LABELS, STEPS, stepsOf, type StepName } from './steps';
import { useGuide } from './store';

/** Leads through the screens in the order that a bid needs them. It has no fields of its own. */
const [guide, documents, navigation, notices] = [useGuide(), useDocuments(), useNavigation(), useNotices()];
const [selection, prices, valuation, bid] = [useSelection(), usePrices(), useValuation(), useBid()];

const ownHubs = computed(() => documents.ofKind('hub').filter((one) => !one.illustrative && !one.body.simulated));
const contract = computed(() => documents.find('contract', guide.bid?.contractId));
const hub = computed(() => documents.find('hub', contract.value?.body.hubId ?? guide.bid?.hubId));
const summary = computed(() => hub.value && prices.summary(hub.value.id));
const isSelected = computed(() => contract.value !== undefined && contract.value.id === selection.contractId);
/** An option has a value, but no table of bids. */
const hasBidTab = computed(() => wordsFor(contract.value?.body.contract.type ?? 'storage').flows !== undefined);

const isBusy = computed(() => bid.task.busy || valuation.task.busy);

const termsProblem = computed(() => {
  if (!isSelected.value || !selection.terms) return undefined;
  const checked = checkContract(selection.terms, selection.valuationDate, selection.market);
  const isShort = curveProblem(selection.currentCase, checked) !== undefined;
  const ends = selection.market?.curve.quotes?.flatMap((quote) => daysOfQuote(quote)?.lastDay ?? []) ?? [];
  const reach = ends.length > 0 ? `: it ends on ${toIso(Math.max(...ends))}` : '';
  const short = `The curve of ${selection.valuationDate} does not cover the term${reach}. Import a longer curve, or change the term or the valuation date.`;
  return failureOf(checked) ?? (isShort ? short : undefined);
});

const steps = computed(() => {
  const model = documents.find('model', hub.value?.body.modelId);
  const isValued = valuation.stored !== undefined && !valuation.stale;
  return stepsOf({
    hub: hub.value,
    prices: summary.value,
    model: model && { name: model.name, isFitted: model.body.origin !== undefined },
    contract: contract.value && { problem: termsProblem.value },
    hasBid: isSelected.value && isValued && (bid.complete || !hasBidTab.value),
    isBusy: isBusy.value,
  });
});

const step = ref<StepName>(STEPS.find((name) => !steps.value[name].done) ?? 'bid');
const naming = ref(!hub.value && ownHubs.value.length === 0);
const next = computed(() => STEPS.slice(STEPS.indexOf(step.value) + 1).find((name) => !steps.value[name].done));

function isOpen(name: StepName): boolean {
  return STEPS.slice(0, STEPS.indexOf(name)).every(
    (before) => steps.value[before].done || steps.value[before].optional,
  );
}

function go(name: StepName): void {
  step.value = name;
  if (contract.value) selection.contractId = contract.value.id;
  selection.openHubId = hub.value?.id;
  // Until the bid has its contract, the Contracts screen would show another one's form.
  if (name === 'terms') navigation.screen = contract.value ? 'contracts' : navigation.screen;
  else if (name === 'bid') {
    useResultTab().chosen = 'bid';
    navigation.screen = 'valuation';
  } else if (name === 'model') {
    useModelsView().tab = hasHistory(summary.value) ? 'calibration' : 'models';
    navigation.screen = 'models';
  } else {
    useMarketsView().tab = name === 'costs' ? 'terms' : 'curve';
    navigation.screen = 'markets';
  }
}

function goOn(): void {
  go(next.value ?? 'bid');
  if (step.value === 'bid' && !steps.value.bid.done) void (hasBidTab.value ? bid.run() : valuation.run());
}

// The steps that are typed never move on by themselves.
watch(
  () => [step.value, steps.value[step.value].done] as const,
  ([name, done], [before, wasDone]) => {
    if (name === before && done && !wasDone && (name === 'prices' || name === 'model')) go(next.value ?? 'bid');
  },
  { flush: 'post' },
);

// The Contracts screen's own buttons serve as well as the guide's.
watch(
  () => selection.contract,
  (chosen) => {
    const isOurs = chosen && chosen.body.hubId === hub.value?.id && chosen.body.status !== 'held';
    if (step.value === 'terms' && isOurs) guide.bid = { ...guide.bid, contractId: chosen.id };
  },
);

function useHub(hubId: number): void {
  if (hubId !== hub.value?.id) guide.bid = { hubId };
  go(next.value ?? 'bid');
}

const hubItems = computed(() => ownHubs.value.map(({ id, name }) => ({ label: name, run: () => useHub(id) })));

/** The files may have been sent to another hub, which is then the bid's. */
function imported(hubIds: number[]): void {
  if (!hubIds.some((id) => id === hub.value?.id)) guide.bid = { hubId: hubIds[0] };
}

async function add(type: ContractType): Promise<void> {
  selection.openHubId = hub.value?.id;
  guide.bid = { ...guide.bid, contractId: (await addContract(type)).id };
  go('terms');
}
</script>

<template>
  <section class="guide" aria-label="Bid on a contract">
    <ol>
      <li v-for="(name, at) in STEPS" :key="name">
        <button type="button" :aria-current="name === step && 'step'" :disabled="!isOpen(name)" @click="go(name)">
          <AppIcon v-if="steps[name].done" name="check" /><span v-else class="number">{{ at + 1 }}</span>
          {{ STEP_LABELS[name] }}<span v-if="steps[name].done" class="visually-hidden">, done</span>
        </button>
      </li>
    </ol>
    <p class="fill" role="status">
      {{
        contract && !isSelected
          ? `This guide is for “${contract.name}”. Choose a step to go back to it.`
          : steps[step].text
      }}
    </p>
    <template v-if="step === 'hub'">
      <MenuButton v-if="ownHubs.length > 0" label="One of my hubs" :items="hubItems" align-end />
      <button type="button" class="button primary" @click="naming = true">Add a hub</button>
    </template>
    <PriceImport
      v-else-if="step === 'prices'"
      :hub-id="hub?.id"
      :primary="!steps.prices.done"
      button-only
      @added="imported"
    />
    <template v-else-if="step === 'terms' && !contract">
      <button
        v-for="({ short }, type) in EDITORS"
        :key="type"
        type="button"
        class="button primary"
        @click="notices.attempt(() => add(type))"
      >
        {{ short }}
      </button>
    </template>
    <button
      v-if="step === 'bid' && steps.bid.done"
      type="button"
      class="button primary"
      @click="runCommand('print-report')"
    >
      Open the report
    </button>
    <button
      v-else-if="isOpen(next ?? 'bid') && !(step === 'bid' && isBusy)"
      type="button"
      class="button"
      :class="{ primary: steps[step].done || step === 'bid' }"
      @click="goOn"
    >
      {{
        (next ?? 'bid') === 'bid'
          ? 'Get the bid'
          : `${steps[step].done ? 'Next' : 'Skip to'}: ${STEP_LABELS[next ?? 'bid']}`
      }}
    </button>
    <IconButton icon="close" label="Close the guide" @click="guide.bid = null" />
    <NewHubDialog v-if="naming" @created="useHub" @close="naming = false" />
  </section>
</template>

<style scoped>
.guide {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  min-height: 44px;
  padding: 3px 10px;
  border-bottom: 1px solid var(--line);
  background: var(--accent-soft);
}

ol {
  display: flex;
  flex: none;
  margin: 0;
  padding: 0 8px 0 0;
  border-right: 1px solid var(--line-strong);
  list-style: none;
}

li > button {
  display: flex;
  align-items: center;
  gap: 4px;
  height: var(--control-height);
  padding: 0 7px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  cursor: pointer;
}

li > button:disabled {
  color: var(--text-muted);
  cursor: default;
}

li > button[aria-current='step'] {
  background: var(--surface);
  color: var(--accent);
  font-weight: 600;
}

.number {
  width: 16px;
}

p {
  line-height: 1.3;
}
</style>
