<script setup lang="ts">
import { computed } from 'vue';
import { calendarOf, dayOf, isIsoDay, toDay, toIso } from '../../../core/case/days';
import type { Contract } from '../../../core/case/schema';
import { runCommand } from '../../bridge/commands';
import DocumentHeader from '../../ui/documents/DocumentHeader.vue';
import DocumentList from '../../ui/documents/DocumentList.vue';
import { pricedDays } from '../../ui/documents/priced-days';
import DateField from '../../ui/fields/DateField.vue';
import FormProblems from '../../ui/fields/FormProblems.vue';
import { provideProblems } from '../../ui/fields/problems';
import { unitsOf } from '../../ui/format/labels';
import { useDocuments } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { today, useSelection } from '../../stores/selection';
import AppIcon from '../../ui/widgets/AppIcon.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import AsianForm from './AsianForm.vue';
import { checkContract } from './check';
import ContractPictures from './ContractPictures.vue';
import { outlineContract } from './describe';
import StorageForm from './StorageForm.vue';

const documents = useDocuments();
const selection = useSelection();
const notices = useNotices();

const terms = computed(() => selection.contract?.body.contract);
const units = computed(() => unitsOf(selection.curve?.body.market));
const checked = computed(() => terms.value && checkContract(terms.value, selection.valuationDate));
provideProblems(() => checked.value?.problems ?? []);

/** Up to a year that the curve in use can price, so that a new contract has a value before anything is typed. */
function startingTerms(type: Contract['type']): Contract {
  const curve = selection.curve?.body.market.curve;
  const from = isIsoDay(selection.valuationDate) ? selection.valuationDate : today();
  const priced = pricedDays(curve, from) ?? { firstDay: toDay(from), lastDay: Infinity };
  const { year, month, dayOfMonth } = calendarOf(priced.firstDay);
  const lastDay = Math.min(priced.lastDay, dayOf(year + 1, month, dayOfMonth) - 1);
  const span = { firstDay: toIso(priced.firstDay), lastDay: toIso(lastDay) };
  if (type === 'storage') return { type, ...span, capacity: 100_000, injectionRate: 1_000, withdrawalRate: 2_000 };
  return { type, ...span, right: 'call', strike: curve?.quotes?.at(0)?.price ?? 0 };
}

async function create(type: Contract['type']): Promise<void> {
  const name = type === 'storage' ? 'New storage' : 'New Asian option';
  selection.adoptContract((await documents.create('contract', name, { contract: startingTerms(type) })).id);
}
</script>

<template>
  <div class="screen">
    <DocumentList
      v-model="selection.contractId"
      kind="contract"
      title="Contracts"
      :describe="({ body }) => outlineContract(body.contract)"
    >
      <button type="button" class="button" aria-label="New storage" @click="notices.attempt(() => create('storage'))">
        <AppIcon name="plus" />Storage
      </button>
      <button
        type="button"
        class="button"
        aria-label="New Asian option"
        @click="notices.attempt(() => create('asian'))"
      >
        <AppIcon name="plus" />Asian
      </button>
    </DocumentList>

    <div v-if="selection.contract && terms && checked" :key="selection.contract.id" class="stack fill">
      <DocumentHeader
        :draft="selection.contract"
        @duplicated="selection.adoptContract($event, selection.engine)"
        @restored="selection.contractId = $event"
      >
        <button
          type="button"
          class="button primary"
          :disabled="checked.problems.length > 0"
          @click="runCommand('value')"
        >
          Value
        </button>
      </DocumentHeader>
      <div class="fill editor">
        <div class="stack scroll">
          <FormProblems />
          <WarningList :warnings="checked.asian?.warnings ?? []" />
          <StorageForm v-if="terms.type === 'storage'" :model-value="terms" :units="units" />
          <AsianForm v-else :model-value="terms" :units="units" />
        </div>
        <div class="stack scroll">
          <section class="panel seen-from" aria-label="Seen from">
            <DateField v-model="selection.valuationDate" label="Valuation date" />
            <p class="hint">
              Days before it are past. Amounts are in {{ units.money }} and {{ units.volume }}, as the curve in use has
              them.
            </p>
          </section>
          <ContractPictures :is-storage="terms.type === 'storage'" :checked="checked" :units="units" />
        </div>
      </div>
    </div>

    <section v-else class="panel empty">
      <h2>No contracts yet</h2>
      <p>Add a storage or an Asian option on the left.</p>
    </section>
  </div>
</template>

<style scoped>
.editor {
  display: grid;
  grid-template-columns: clamp(480px, 55%, 720px) minmax(280px, 1fr);
  grid-template-rows: minmax(0, 1fr);
  gap: var(--gap);
}

.seen-from {
  display: grid;
  grid-template-columns: 124px 1fr;
  gap: 12px;
  align-items: end;
  padding: 8px 12px 10px;
}
</style>
