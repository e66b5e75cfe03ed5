<script setup lang="ts">
import type { StoredValuation } from '../../../../electron/workspace/documents';
import WarningList from '../../../ui/widgets/WarningList.vue';
import BacktestResult from '../backtest/BacktestResult.vue';
import BidResult from './BidResult.vue';

/** The bid or the back-test that is stored with a past run. Fills the height that it is given. */
defineProps<{ run: StoredValuation; study: 'bid' | 'backtest' }>();
</script>

<template>
  <div class="stack">
    <WarningList :warnings="run[study]?.warnings ?? []" :notes="run[study]?.notes" />
    <BidResult v-if="study === 'bid' && run.bid" class="fill" :bid="run.bid" :contract-type="run.contractType" />
    <BacktestResult v-else-if="run.backtest" class="fill" :backtest="run.backtest" />
  </div>
</template>
