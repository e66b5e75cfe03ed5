import type { AsianValuation, FlowValuation, Valuation } from '../../../core/engines/results';
import { CONTRACT_WORDS, type FlowWords } from '../../../core/export/contract-words';
import { unitsOf } from '../../ui/format/labels';
import { formatPercent } from '../../ui/format/numbers';
import { cashFlowChart, withoutZeroPayoffs } from './cash-flow-chart';
import type { Chart } from './chart';
import { stockChart, triggersChart } from './flow-charts';
import { ladderChart } from './ladder-chart';
import { hedgesChart, monthsChart } from './months-chart';
import type { NamedDistribution, ResultView } from '../../../core/export/valuation/view';

export interface ResultCharts {
  /** The overview's, before those of the months and the cash. */
  charts: Chart[];
  monthsChart?: Chart;
  cashChart: Chart;
  ladderChart?: Chart;
}

function flowCharts(result: FlowValuation, flows: FlowWords, distributions: NamedDistribution[]): ResultCharts {
  return {
    charts: [
      {
        title: flows.stock,
        description: `${flows.stock} at each day’s close: its likely range, inside what the terms allow`,
        option: (palette) => stockChart(result, flows, palette),
      },
      {
        title: 'Trigger prices on the median path',
        description: 'The spot prices at which the best move changes, if the rest of the curve does not move',
        option: (palette) => triggersChart(result, flows, palette),
      },
    ],
    monthsChart: { title: 'Monthly volumes and hedges', option: (palette) => monthsChart(result, flows, palette) },
    cashChart: cashFlowChart(result, 'cash flow', distributions),
    ladderChart: { title: 'Move by spot price', option: (palette) => ladderChart(result, flows, palette) },
  };
}

function optionCharts(result: AsianValuation): ResultCharts {
  const { chanceOfExercise, cashFlow, months = [] } = result;
  const histogram = withoutZeroPayoffs(cashFlow.histogram, chanceOfExercise);
  const chart = cashFlowChart(result, 'payoff', [{ name: 'Payoff', distribution: { ...cashFlow, histogram } }]);
  const idle =
    chanceOfExercise < 1 ? `, without the ${formatPercent(1 - chanceOfExercise)} of paths that pay nothing` : '';
  return {
    charts: [],
    cashChart: { ...chart, title: `Payoff distribution${idle}` },
    ...(months.length > 0 && {
      monthsChart: { title: 'Monthly hedges', option: (palette) => hedgesChart(months, unitsOf(result), palette) },
    }),
  };
}

export function chartsOf(result: Valuation, { distributions }: ResultView): ResultCharts {
  if (result.contractType === 'asian') return optionCharts(result);
  return flowCharts(result, CONTRACT_WORDS[result.contractType].flows, distributions);
}
