import { expect, it } from 'vitest';
import { inputError } from '../../../core/case/problem';
import { useTask } from '../../../renderer/bridge/task';

function pending() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

it('drops an answer that a newer run has overtaken, and stays busy for the newer', async () => {
  const task = useTask();
  const [older, newer] = [pending(), pending()];
  let olderSignal;
  const first = task.run(({ signal }) => {
    olderSignal = signal;
    return older.promise;
  });
  const second = task.run(() => newer.promise);
  expect(olderSignal.aborted).toBe(true);

  older.resolve('old');
  expect(await first).toBeUndefined();
  expect(task.busy).toBe(true);
  newer.resolve('new');
  expect(await second).toBe('new');
  expect(task.busy).toBe(false);
});

it('keeps a failure, but not a cancellation', async () => {
  const task = useTask();
  await task.run(() => Promise.reject(inputError('No price.', 'market')));
  expect(task.problem).toEqual({ kind: 'input', message: 'No price.', field: 'market' });

  const run = task.run(
    ({ signal }) => new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason))),
  );
  task.cancel();
  await run;
  expect(task).toMatchObject({ busy: false, problem: undefined });
});
