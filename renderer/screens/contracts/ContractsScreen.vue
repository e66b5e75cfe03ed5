<script setup lang="ts">
import { computed, defineAsyncComponent, ref } from 'vue';
import { isIsoDay } from '../../../core/case/days';
import { shapeProblems } from '../../../core/case/parse';
import { contractSchema } from '../../../core/case/schema';
import { unitsOf } from '../../../core/case/wording';
import { movedByYears } from '../../../core/contracts/contract-types';
import { ledgerOf } from '../../../core/desk/assemble';
import { runCommand } from '../../bridge/commands';
import { useNotices } from '../../stores/notices';
import { useSelection } from '../../stores/selection';
import DocumentHeader from '../../ui/documents/DocumentHeader.vue';
import DocumentList from '../../ui/documents/DocumentList.vue';
import HubField from '../../ui/documents/HubField.vue';
import InputProblem from '../../ui/documents/InputProblem.vue';
import ModelField from '../../ui/documents/ModelField.vue';
import TrialNote from '../../ui/documents/TrialNote.vue';
import ValuationDateField from '../../ui/documents/ValuationDateField.vue';
import FormProblems from '../../ui/fields/FormProblems.vue';
import { provideProblems } from '../../ui/fields/problems';
import { formMessage } from '../../ui/fields/wording';
import TabBar from '../../ui/widgets/TabBar.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import AppIcon from '../../ui/widgets/AppIcon.vue';
import { checkContract, curveProblem } from './check';
import { addContract, EDITORS } from './contract-types';
import { outlineContract } from './describe';
import HoldButton from './held/HoldButton.vue';
import { ledgerProblems } from './ledger/check';

const LedgerEditor = defineAsyncComponent(() => import('./ledger/LedgerEditor.vue'));

const AmendDialog = defineAsyncComponent(() => import('./held/AmendDialog.vue'));

const VIEWS = [
  { value: 'terms', label: 'Terms' },
  { value: 'ledger', label: 'Ledger' },
] as const;

const selection = useSelection();
const notices = useNotices();

const record = computed(() => selection.contract?.body);
const units = computed(() => unitsOf(record.value?.units ?? selection.hub?.body.market));
const ledger = computed(() => (record.value?.status === 'held' ? ledgerOf(record.value) : undefined));
const checked = computed(
  () => selection.terms && checkContract(selection.terms, selection.valuationDate, selection.market, ledger.value),
);
/** A valuation date outside the term has too long a message for its narrow field, and is no fault of a finished contract. */
const untimely = computed(() =>
  checked.value?.problems.find(({ field }) => field === 'valuationDate' && isIsoDay(selection.valuationDate)),
);
const problems = computed(() => {
  const found = checked.value?.problems.filter((problem) => problem !== untimely.value) ?? [];
  return found.length > 0 ? found : ledgerProblems(ledger.value);
});
provideProblems(
  () => problems.value,
  () => checked.value?.remarks ?? [],
);
/** What is wrong with the hub or the model. */
const outsideProblem = computed(() =>
  selection.problems.find(({ field = '' }) => !/^(contract|ledger|valuationDate)/.test(field)),
);

const gap = computed(() => checked.value && curveProblem(selection.currentCase, checked.value));

const amending = ref(false);
const amendable = computed(() => selection.trial.some((key) => key !== 'valuationDate'));

/** The ledger is kept, and counts again if the contract is held again. */
function release(): void {
  const { contract } = selection;
  if (!contract) return;
  selection.dropTrial();
  contract.body.status = 'bid';
  notices.tell(`“${contract.name}” is a bid again, and has left the book. Its ledger is kept.`, {
    label: 'Undo',
    run: () => (contract.body.status = 'held'),
  });
}

function remarks(warns: boolean): string[] {
  return (checked.value?.remarks ?? []).filter((remark) => remark.warns === warns).map(({ message }) => message);
}

/** A ledger belongs to its year, so a held contract is rolled as a duplicate. */
const canRoll = computed(
  () => selection.status === 'bid' && shapeProblems(contractSchema, record.value?.contract).length === 0,
);

function roll(): void {
  const rolled = record.value;
  if (!rolled) return;
  const before = rolled.contract;
  rolled.contract = movedByYears(before, 1);
  const { firstDay, lastDay } = rolled.contract;
  notices.tell(`Every dated term has moved. The term is now ${firstDay} to ${lastDay}.`, {
    label: 'Undo',
    run: () => (rolled.contract = before),
  });
}
</script>

<template>
  <div class="screen">
    <DocumentList
      v-model="selection.contractId"
      kind="contract"
      title="Contracts"
      :first="({ body }) => body.status === 'held'"
      :describe="({ body }) => (body.status === 'held' ? 'Held · ' : '') + outlineContract(body.contract)"
    >
      <button
        v-for="({ short, newName }, type) in EDITORS"
        :key="type"
        type="button"
        class="button add"
        :aria-label="newName"
        @click="notices.attempt(() => addContract(type))"
      >
        <AppIcon name="plus" />{{ short }}
      </button>
    </DocumentList>

    <div v-if="selection.contract && record && checked" :key="selection.contract.id" class="stack fill">
      <DocumentHeader
        :draft="selection.contract"
        @duplicated="selection.contractId = $event"
        @restored="selection.contractId = $event"
      >
        <button
          v-if="selection.status === 'bid'"
          type="button"
          class="button"
          title="Move every dated term a year on"
          :disabled="!canRoll"
          @click="roll"
        >
          Roll one year
        </button>
        <TabBar v-else v-model="selection.contractView" label="Show" :tabs="VIEWS" />
        <button
          type="button"
          class="button primary"
          :disabled="problems.length > 0 || !!untimely"
          @click="runCommand('value')"
        >
          Value
        </button>
      </DocumentHeader>
      <section class="panel setting" aria-label="Valued on">
        <HubField />
        <ModelField />
        <ValuationDateField />
        <HoldButton v-if="selection.status === 'bid'" :disabled="problems.length > 0" />
        <button v-else type="button" class="button" title="Take this contract out of the book" @click="release">
          Stop holding
        </button>
      </section>
      <TrialNote v-if="amendable && !selection.asHeld">
        <button
          type="button"
          class="button small primary"
          :disabled="problems.length > 0 || !!outsideProblem"
          @click="amending = true"
        >
          Amend…
        </button>
      </TrialNote>
      <AmendDialog v-if="amending" :held="selection.contract" @close="amending = false" />
      <InputProblem v-if="outsideProblem" :problem="outsideProblem" />
      <InputProblem v-else-if="gap && !selection.asHeld" :problem="gap" />
      <p v-if="untimely" class="message" :class="{ error: !ledger }" role="alert">{{ formMessage(untimely) }}</p>
      <template v-if="ledger && selection.contractView === 'ledger'">
        <FormProblems />
        <LedgerEditor class="fill" :draft="selection.contract" :units="units" />
      </template>
      <div v-else-if="selection.editedTerms" class="fill editor">
        <div class="stack scroll">
          <FormProblems />
          <component :is="EDITORS[record.contract.type].form" :model-value="selection.editedTerms" :units="units" />
        </div>
        <div class="stack scroll">
          <WarningList :warnings="remarks(true)" :notes="remarks(false)" />
          <component
            :is="EDITORS[record.contract.type].pictures"
            :terms="selection.editedTerms"
            :checked="checked"
            :units="units"
          />
        </div>
      </div>
    </div>

    <section v-else class="panel empty">
      <h2>No contracts yet</h2>
      <p>Add one on the left.</p>
    </section>
  </div>
</template>

<style scoped>
.add {
  gap: 2px;
  padding: 0 6px 0 3px;
}

.editor {
  display: grid;
  grid-template-columns: clamp(480px, 58%, 760px) minmax(280px, 1fr);
  grid-template-rows: minmax(0, 1fr);
  gap: var(--gap);
}

.setting {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1.3fr) 132px auto;
  gap: 12px;
  align-items: end;
  padding: 6px 12px 10px;
}
</style>
