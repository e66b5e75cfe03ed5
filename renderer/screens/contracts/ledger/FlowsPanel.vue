<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Flow } from '../../../../core/case/schema';
import type { FlowLine, LedgerView } from '../../../../electron/workspace/desk/view-ledger';
import { request } from '../../../bridge/client';
import type { Units } from '../../../ui/format/labels';
import { formatNumber } from '../../../ui/format/numbers';
import TableActions from '../../../ui/tables/TableActions.vue';
import { flowColumns } from './columns';
import FlowRow from './FlowRow.vue';
import { useRecording } from './recording';

/** A contract's flows, newest first. `stock` heads the running total. */
const props = defineProps<{ contractId: number; view: LedgerView; units: Units; stock: string }>();
const recording = useRecording();

const PAGE_ROWS = 62;
const rowsShown = ref(PAGE_ROWS);
const newestFirst = computed(() => [...props.view.lines].reverse().slice(0, rowsShown.value));
const exported = computed(() => props.view.lines.map(({ flow, spot }) => ({ ...flow, price: flow.price ?? spot })));

/** Each correction waits for the one before, so that it starts from what that one left. */
let corrections: Promise<unknown> = Promise.resolve();
const latest = new WeakMap<FlowLine, Flow>();

function replace(line: FlowLine, flow?: Flow): Promise<unknown> {
  const { contractId } = props;
  corrections = corrections.then(async () => {
    const change = { contractId, remove: [latest.get(line) ?? line.flow], add: flow && [flow] };
    const done = `${flow ? 'Corrected' : 'Removed'} the flow of ${line.flow.date}.`;
    const recorded = await recording.submit(
      (confirmed) => request('ledger.correctFlows', { ...change, confirmed }),
      done,
    );
    if (recorded && flow) latest.set(line, flow);
    return recorded;
  });
  return corrections;
}

function addMissing(): void {
  void recording.submit(
    () => request('ledger.addMissingDays', { contractId: props.contractId }),
    'Added the missing days, each with no flow.',
  );
}
</script>

<template>
  <section class="panel flows" aria-label="Flows">
    <header class="panel-header">
      <h2 class="fill">Flows</h2>
      <button
        v-if="view.missingDays > 0"
        type="button"
        class="button"
        title="Each with a volume of 0, for you to correct"
        @click="addMissing"
      >
        Add {{ formatNumber(view.missingDays, 0) }} missing {{ view.missingDays === 1 ? 'day' : 'days' }}
      </button>
      <TableActions title="Flows" :columns="flowColumns(units)" :rows="exported" />
    </header>
    <p v-if="view.lines.length === 0" class="empty">
      No flows yet. Record the book’s nominations, add a flow, or import a file.
    </p>
    <div v-else class="scroll">
      <table class="table" aria-label="Flows">
        <thead>
          <tr>
            <th scope="col" class="text">Gas day</th>
            <th scope="col">Volume, {{ units.volume }}</th>
            <th scope="col">Price, {{ units.price }}</th>
            <th scope="col">{{ stock }}, {{ units.volume }}</th>
            <th scope="col" class="remove"><span class="visually-hidden">Remove</span></th>
          </tr>
        </thead>
        <tbody>
          <FlowRow v-for="line in newestFirst" :key="line.key" :line="line" :replace="(flow) => replace(line, flow)" />
        </tbody>
      </table>
      <button v-if="view.lines.length > rowsShown" type="button" class="button quiet" @click="rowsShown += PAGE_ROWS">
        Show earlier days ({{ formatNumber(view.lines.length - rowsShown, 0) }} left)
      </button>
    </div>
  </section>
</template>

<style scoped>
.flows {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

table {
  table-layout: fixed;
}

.remove {
  width: 46px;
}
</style>
