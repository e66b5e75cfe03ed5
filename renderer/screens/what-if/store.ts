import { defineStore } from 'pinia';
import { computed, reactive, ref } from 'vue';
import { shapeProblems } from '../../../core/case/parse';
import { dialsOf } from '../../ui/inputs/dials';
import { shocksSchema, type Shocks, type Study } from '../../../core/scenarios/schema';
import { scenarioUnits } from '../../../core/scenarios/units';
import { plain } from '../../bridge/plain';
import { useDocuments, type Draft } from '../../stores/documents';
import { useSelection } from '../../stores/selection';
import type { AxisChoice } from './axis';

export type View = 'scenarios' | 'ladder' | 'heat-map' | 'tornado' | 'tails' | 'implied';

/** What the user has set up for one contract in one pair of units. Shocks in money or volume mean little for another. */
interface Bench {
  shocks: Shocks;
  /** The saved scenario that the sliders were loaded from. */
  scenarioId?: number;
  ladder: AxisChoice;
  rows: AxisChoice;
  columns: AxisChoice;
  /** As it was typed: for the whole contract, or for each unit of its size. */
  offer: Pick<Study, 'offeredPrice' | 'offeredPricePerUnit'>;
}

function emptyBench(): Bench {
  return {
    shocks: {},
    offer: {},
    ladder: { shock: 'volatilityPercent', steps: 9 },
    rows: { shock: 'volatilityPercent', steps: 5 },
    columns: { shock: 'spreadShift', steps: 5 },
  };
}

export const useWhatIf = defineStore('what-if', () => {
  const selection = useSelection();
  const documents = useDocuments();
  const view = ref<View>('scenarios');
  const benches = new Map<string, Bench>();

  const units = computed(() => scenarioUnits(selection.hub?.body.market ?? {}));
  const bench = computed(() => {
    const key = JSON.stringify([selection.contractId, units.value]);
    const found = benches.get(key) ?? reactive(emptyBench());
    benches.set(key, found);
    return found;
  });

  /** The current case without its method: a what-if takes the quickest one that suits. */
  const base = computed(() => {
    const current = selection.currentCase;
    return current && plain({ ...current, engine: { ...current.engine, method: undefined } });
  });
  const dials = computed(() => base.value && dialsOf(base.value));
  const problems = computed(() => shapeProblems(shocksSchema, bench.value.shocks));
  /** A plain copy of the sliders; undefined while a field is wrong. */
  const shocks = computed(() =>
    problems.value.length === 0 ? shocksSchema.parse(plain(bench.value.shocks)) : undefined,
  );
  const isShocked = computed(() => Object.values(bench.value.shocks).some((shock) => shock !== undefined));
  const loaded = computed(() => documents.find('scenario', bench.value.scenarioId));
  const isSaved = computed(() => JSON.stringify(loaded.value?.body.shocks ?? {}) === JSON.stringify(shocks.value));

  /** With no scenario, puts every slider back. */
  function load(scenario?: Draft<'scenario'>): void {
    Object.assign(bench.value, { shocks: plain(scenario?.body.shocks ?? {}), scenarioId: scenario?.id });
  }

  return { view, units, bench, base, dials, problems, shocks, isShocked, loaded, isSaved, load };
});
