import { join } from 'node:path';
import { z } from 'zod';
import { inputError } from '../../../core/case/problem';
import type { JobInput, JobKind } from '../../engine/jobs';
import { readSettings, writeSetting } from '../store/settings-store';
import { checkedApart, label, nothing, request, smallJson, ticket } from './define';

export const HOUSEKEEPING_REQUESTS = {
  'settings.all': request(nothing, (_, { connection }) => readSettings(connection)),
  'settings.set': request(z.strictObject({ key: label, value: smallJson }), ({ key, value }, { connection }) =>
    writeSetting(connection, key, value),
  ),

  'jobs.run': request(
    z.strictObject({ ...ticket, kind: label, input: checkedApart<JobInput<JobKind>>() }),
    ({ kind, input }, { run }) => run(kind as JobKind, input),
  ),
  'jobs.cancel': request(z.strictObject({ jobId: label }), ({ jobId }, { jobs }) => jobs.cancel(jobId)),

  'workspace.status': request(nothing, (_, { file }) => file.status()),
  'workspace.backUp': request(nothing, async (_, { file }) => {
    await file.backUp('manual');
    return file.status();
  }),
  /** `name` is one of the status's backups. What it replaces is backed up first. */
  'workspace.restore': request(z.strictObject({ name: z.string().max(255) }), ({ name }, { file, restoreFrom }) => {
    const { backupFolder, backups } = file.status();
    if (!backups.some((backup) => backup.name === name)) throw inputError(`There is no backup named "${name}".`);
    return restoreFrom(join(backupFolder, name));
  }),
};
