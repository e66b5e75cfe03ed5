import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch, type ComputedRef } from 'vue';
import { pricesToFit } from '../../../core/calibration/history';
import { calendarOf, dayOf, isIsoDay, toDay, toIso, type IsoDay } from '../../../core/case/days';
import { conventionsOf } from '../../../core/desk/hub';
import { withDating } from '../../../core/market/conventions/gas-days';
import type { MarketHistory } from '../../../core/market/prices';
import { useNotices } from '../../stores/notices';
import { usePrices } from '../../stores/prices';
import { useSelection } from '../../stores/selection';
import { pricedDays } from '../../ui/documents/priced-days';
import { unitsOf } from '../../ui/format/labels';

export const NO_CURVE = 'Choose a hub that has a curve, or import one on the Markets screen.';

/** Long enough to hold a wild winter, and short enough to be today's market. */
const USUAL_YEARS = 5;

export function usualStart(lastDay: IsoDay): IsoDay {
  const { year, month, dayOfMonth } = calendarOf(toDay(lastDay));
  return toIso(dayOf(year - USUAL_YEARS, month, dayOfMonth + 1));
}

/** The hub that the Models screen looks at, on a date of the screen's own, so that looking changes no contract. */
export const useHubMarket = defineStore('models-hub', () => {
  const prices = usePrices();
  const selection = useSelection();
  const hub = computed(() => selection.openHub);
  const summary = computed(() => hub.value && prices.summary(hub.value.id));

  const usualDate = computed(() =>
    hub.value?.id === selection.hub?.id
      ? selection.valuationDate
      : (summary.value?.lastTradeDate ?? summary.value?.lastSpotDate ?? ''),
  );
  const typedDate = ref<IsoDay>();
  watch([() => hub.value?.id, usualDate], () => (typedDate.value = undefined));
  const date = computed({ get: () => typedDate.value ?? usualDate.value, set: (typed) => (typedDate.value = typed) });

  const market = computed(() => hub.value && prices.market(hub.value.id, date.value)?.market);
  const pricedAhead = computed(() => pricedDays(market.value?.curve, date.value));
  /** A curve that has run out can still show what the model does, as seen from its first day. */
  const pricedInPast = computed(() => (pricedAhead.value ? undefined : pricedDays(market.value?.curve, toIso(0))));
  const setting = computed(() => {
    if (!market.value || !isIsoDay(date.value)) return undefined;
    if (!pricedInPast.value) return { valuationDate: date.value, market: market.value };
    return { valuationDate: toIso(pricedInPast.value.firstDay), market: { ...market.value, spot: undefined } };
  });

  return {
    hub,
    summary,
    date,
    setting,
    priced: computed(() => pricedAhead.value ?? pricedInPast.value),
    hasRunOut: computed(() => pricedInPast.value !== undefined),
    priceUnit: computed(() => unitsOf(hub.value?.body.market).price),
  };
});

/** The prices of the hub in view, as a fit reads them. Undefined while they load, so that another hub's never stand in. */
export function useHubHistory(isWanted: () => boolean = () => true): ComputedRef<MarketHistory | undefined> {
  const [notices, prices, view] = [useNotices(), usePrices(), useHubMarket()];
  const history = shallowRef<MarketHistory>();
  watch(
    [() => (isWanted() ? view.hub?.id : undefined), () => view.hub && prices.revision(view.hub.id)],
    ([hubId], _before, onCleanup) => {
      let isCurrent = true;
      onCleanup(() => (isCurrent = false));
      history.value = undefined;
      if (hubId === undefined) return;
      void notices.attempt(async () => {
        const loaded = await prices.history(hubId);
        if (isCurrent) history.value = loaded;
      });
    },
    { immediate: true, flush: 'sync' },
  );
  return computed(() => {
    const [loaded, hub] = [history.value, view.hub?.body];
    if (!loaded || !hub) return undefined;
    const dated = { ...loaded, spot: withDating(loaded.spot, hub.spotDated) };
    return pricesToFit(dated, { conventions: conventionsOf(hub), leftOut: hub.leftOut });
  });
}
