import { estimateValue } from '../../core/engines/value-case';
import { contextOn, example } from '../support/engine';
import { quantLibPeer, textbookPeer, value } from './processes';
import { simulationSeconds, timed } from './stages';
import { digits, megabytes, printTable, seconds, times, withError } from './table';

export function peers() {
  const pool = contextOn();
  const [textbook, quantLib] = [textbookPeer(), quantLibPeer()];
  const ours = value('fast-churn', '--paths 100000 --levels 101', 5);
  const gaussian = { ...example('gaussian-quantlib'), engine: { method: 'grid' } };
  const grid = timed(() => estimateValue(gaussian, pool), 15);
  const cold = value('gaussian-quantlib', '--method grid', 5).output;
  const row = (work: string, own: number, ownNote: string, peer: number | undefined, peerNote: () => string) => [
    work,
    `${seconds(own)}${ownNote}`,
    peer ? `${seconds(peer)}${peerNote()}` : 'not installed',
    peer ? times(peer / own) : '',
  ];
  const quantLibNote = () => `, ${digits(quantLib.output.value, 7)}`;
  printTable(
    'Against the peers',
    ['Work', 'Cavern', 'Peer', 'Ratio'],
    [
      row(
        'fast-churn, 100,000 paths, 101 levels, whole process',
        ours.seconds,
        `, ${megabytes(ours.megabytes)}, ${withError(ours.output)}`,
        textbook?.seconds,
        () => `, ${megabytes(textbook.megabytes)}, ${digits(textbook.output.value, 5)} in sample`,
      ),
      row(
        'Simulating 100,000 × 360 symmetric OU-VG steps',
        simulationSeconds(pool),
        '',
        textbook?.output.simulationSeconds,
        () => '',
      ),
      row(
        'gaussian-quantlib by `grid`, the value alone, warm',
        grid,
        `, ${digits(cold.value, 7)}`,
        quantLib?.output.seconds,
        quantLibNote,
      ),
      row('The same with hedges and distributions, first call', cold.seconds, '', quantLib?.output.seconds, () => ''),
    ],
  );
}
