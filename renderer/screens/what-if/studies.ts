import { evenSteps } from '../../../core/scenarios/dials';
import type { Study } from '../../../core/scenarios/schema';
import { unitProblem } from '../../../core/scenarios/units';
import { useDocuments } from '../../stores/documents';
import { axisOf } from './axis';
import { useWhatIf } from './store';

/** What the open view needs from the engine; undefined while one of its fields is unreadable. */
export function studyOfView(): Study | undefined {
  const { view, units, bench, dials } = useWhatIf();
  if (!dials) return undefined;
  switch (view) {
    case 'scenarios':
      // Without names, so that renaming one does not value them all again.
      return {
        scenarios: useDocuments()
          .ofKind('scenario')
          .map(({ body }) => ({ name: '', shocks: unitProblem(body, units) ? {} : body.shocks })),
      };
    case 'ladder': {
      const ladder = axisOf(bench.ladder, dials);
      return ladder && { ladder };
    }
    case 'heat-map': {
      const [rows, columns] = [axisOf(bench.rows, dials), axisOf(bench.columns, dials)];
      return rows && columns && { heatMap: { rows, columns } };
    }
    case 'tornado':
      return { tornado: true };
    case 'tails':
      if (!dials.tailWeightPercent.applies) return undefined;
      return {
        scenarios: [{ name: 'Gaussian', shocks: { gaussian: true } }],
        ladder: { shock: 'tailWeightPercent', values: [-95, -75, -50, 0, 50, 100, 200] },
      };
    case 'implied':
      return {
        ladder: { shock: 'volatilityPercent', values: evenSteps(-100, 100, 9) },
        ...(Object.values(bench.offer).every(Number.isFinite) && bench.offer),
      };
  }
}
