import type { Command } from 'commander';

export function addSchemaCommand(program: Command): void {
  program
    .command('schema')
    .description('print the JSON Schema of a case file')
    .action(async () => {
      const { caseSchema } = await import('../../core/case/schema');
      console.log(JSON.stringify(caseSchema.meta({ title: 'Cavern case' }).toJSONSchema(), null, 2));
    });
}
