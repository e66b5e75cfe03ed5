import { expect, test } from './support';

test('the page reaches a workspace that holds the examples and outlives a restart', async ({ app }) => {
  const { result } = await app.request('documents.list');
  expect(result.filter(({ kind }) => kind === 'contract')).toHaveLength(5);
  await app.request('settings.set', { key: 'probe', value: [1, 2] });
  await app.restart();
  expect((await app.request('settings.all')).result.probe).toEqual([1, 2]);
});
