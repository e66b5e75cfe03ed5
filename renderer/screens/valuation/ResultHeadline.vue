<script setup lang="ts">
import { computed } from 'vue';
import type { Case } from '../../../core/case/schema';
import type { NextMove, Valuation } from '../../../core/engines/results';
import { unitsOf } from '../../ui/format/labels';
import {
  decimalsFor,
  formatError,
  formatNumber,
  formatPercent,
  formatPrice,
  formatVolume,
} from '../../ui/format/numbers';
import KeyFigure from '../../ui/widgets/KeyFigure.vue';

const props = defineProps<{ result: Valuation; inputs: Case }>();
const units = computed(() => unitsOf(props.result));
const ACTIONS = { inject: 'Inject', hold: 'Hold', withdraw: 'Withdraw' };

const decimals = computed(() => decimalsFor(Math.max(Math.abs(props.result.value), Math.abs(props.result.intrinsic))));

function money(amount: number): string {
  return formatNumber(amount, decimals.value);
}

function shareOfValue(part: number): string {
  const { value, intrinsic, extrinsic } = props.result;
  return value > 0 && intrinsic >= 0 && extrinsic >= 0 ? `${formatPercent(part / value, 0)} of the value` : '';
}

/** Moving the date into the term does not move the stock, so the stock that was assumed is in plain view. */
function moveLabel({ date }: NextMove): string {
  const { contract, valuationDate } = props.inputs;
  if (date !== valuationDate) return `First move, ${date}`;
  const stock = contract.type === 'storage' ? (contract.inventory ?? 0) : 0;
  return `Today’s move, with ${formatVolume(stock)} ${units.value.volume} in store`;
}

function switches({ injectBelow, withdrawAbove }: NextMove): string {
  const rules = [
    injectBelow !== null && `inject below ${formatPrice(injectBelow)}`,
    withdrawAbove !== null && `withdraw above ${formatPrice(withdrawAbove)}`,
  ];
  return rules.filter(Boolean).join(', ') || 'the same at any likely price';
}
</script>

<template>
  <section class="panel headline" aria-label="Headline">
    <KeyFigure label="Value" :figure="money(result.value)" :unit="units.money" large>
      {{
        result.standardError > 0
          ? `± ${formatError(result.standardError, decimals)} standard error`
          : 'No simulation error'
      }}
    </KeyFigure>
    <KeyFigure
      v-if="result.contractType === 'storage' && result.gridCheck"
      label="Grid check"
      :figure="money(result.gridCheck.value)"
      :unit="units.money"
    >
      <span v-if="result.gridCheck.agrees">Agrees with LSMC</span>
      <span v-else class="badge warning">Disagrees with LSMC</span>
    </KeyFigure>
    <KeyFigure label="Intrinsic" :figure="money(result.intrinsic)" :unit="units.money">{{
      shareOfValue(result.intrinsic)
    }}</KeyFigure>
    <KeyFigure label="Extrinsic" :figure="money(result.extrinsic)" :unit="units.money">{{
      shareOfValue(result.extrinsic)
    }}</KeyFigure>
    <template v-if="result.contractType === 'storage'">
      <KeyFigure label="Per unit of capacity" :figure="formatNumber(result.valuePerCapacity)" :unit="units.price" />
      <KeyFigure
        :label="moveLabel(result.today)"
        :figure="`${ACTIONS[result.today.action]} ${result.today.action === 'hold' ? '' : formatVolume(result.today.volume)}`"
        :unit="`${result.today.action === 'hold' ? '' : units.volume} at ${formatPrice(result.today.spot)} ${units.price}`"
      >
        <span class="sentence">{{ switches(result.today) }}</span>
      </KeyFigure>
    </template>
    <template v-else>
      <KeyFigure label="Average forward" :figure="formatPrice(result.averageForward)" :unit="units.price"
        >Past fixings included</KeyFigure
      >
      <KeyFigure label="Chance of exercise" :figure="formatPercent(result.chanceOfExercise)" />
    </template>
  </section>
</template>

<style scoped>
.headline {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  row-gap: 8px;
  padding: 9px 0;
}

.headline.stale {
  border-color: var(--warning);
  border-style: dashed;
  background: var(--surface-sunken);
}

.headline.stale :deep(strong) {
  font-weight: 400;
}

.headline > * {
  flex: 1 1 auto;
  padding: 0 14px;
}

.headline > * + * {
  border-left: 1px solid var(--line);
}

.sentence {
  display: block;
}
.sentence::first-letter {
  text-transform: uppercase;
}
</style>
