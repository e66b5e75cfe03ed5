import { closest, distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { figure, ProblemError, type Problem } from './problem';
import { caseSchema, type Case } from './schema';

type Path = readonly PropertyKey[];

function fieldName(path: Path): string {
  return path
    .map((key, at) => (typeof key === 'number' ? `[${key}]` : `${at === 0 ? '' : '.'}${String(key)}`))
    .join('');
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (value, key) => (typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined),
    root,
  );
}

function shown(value: unknown): string {
  if (typeof value === 'number') return String(value);
  if (Array.isArray(value)) return `a list of ${figure(value.length)}`;
  if (typeof value === 'object' && value !== null) return 'an object';
  const text = JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

/** The keys that the schema allows in the object at `path`. */
function knownKeys(schema: z.core.$ZodType, value: unknown, path: Path): string[] {
  if (schema instanceof z.ZodOptional) return knownKeys(schema.unwrap(), value, path);
  if (schema instanceof z.ZodUnion) {
    const fits = (option: z.core.$ZodType): boolean =>
      !(option instanceof z.ZodObject && 'type' in option.shape) ||
      z.safeParse(option.shape.type, valueAt(value, ['type'])).success;
    return schema.options.filter(fits).flatMap((option) => knownKeys(option, value, path));
  }
  if (path.length === 0) return schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
  const [key, ...rest] = path;
  if (schema instanceof z.ZodArray) return knownKeys(schema.element, valueAt(value, [key]), rest);
  if (!(schema instanceof z.ZodObject && key in schema.shape)) return [];
  return knownKeys(schema.shape[String(key)], valueAt(value, [key]), rest);
}

function suggestion(key: string, known: string[]): string {
  if (known.length === 0) return '';
  const nearest = closest(key.slice(0, 60), known);
  const near = distance(key.slice(0, 60), nearest) <= Math.max(2, nearest.length / 2);
  return near ? ` Did you mean "${nearest}"?` : ` The keys here are ${known.join(', ')}.`;
}

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  array: 'a list',
  object: 'an object',
};

function bound(origin: string, relation: string, limit: number | bigint): string {
  if (origin === 'array') return `must have ${relation} ${figure(Number(limit))} ${limit === 1 ? 'entry' : 'entries'}`;
  if (origin === 'string') return `must have ${relation} ${figure(Number(limit))} characters`;
  return `must be ${relation} ${figure(Number(limit))}`;
}

function cause(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case 'too_small':
      return bound(issue.origin, issue.inclusive ? 'at least' : 'more than', issue.minimum);
    case 'too_big':
      return bound(issue.origin, issue.inclusive ? 'at most' : 'less than', issue.maximum);
    case 'invalid_value':
      return `must be ${issue.values.map(shown).join(' or ')}`;
    case 'invalid_union':
      return 'options' in issue && Array.isArray(issue.options)
        ? `must be ${issue.options.map(shown).join(' or ')}`
        : `must be ${issue.errors.map(([first]) => cause(first).replace('must be ', '')).join(' or ')}`;
    default:
      return issue.message;
  }
}

/** Within a union, the issues of the one branch whose type the value has. */
function leaves(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const branch = issue.errors.find(([first]) => first.code !== 'invalid_type' || first.path.length > 0);
  return branch?.flatMap((inner) => leaves({ ...inner, path: [...issue.path, ...inner.path] })) ?? [issue];
}

/**
 * What is wrong with the shape of `value`, one problem a field, unknown keys first: a misspelt key is the cause of the
 * missing one. `within` is where the value stands in a case, such as `['contract']`.
 */
export function shapeProblems(schema: z.ZodType, value: unknown, within: Path = []): Problem[] {
  const issues = schema.safeParse(value).error?.issues.flatMap(leaves) ?? [];
  issues.sort((a, b) => Number(b.code === 'unrecognized_keys') - Number(a.code === 'unrecognized_keys'));
  return issues.map((issue): Problem => {
    if (issue.code === 'unrecognized_keys') {
      const [key] = issue.keys;
      const field = fieldName([...within, ...issue.path, key.slice(0, 60)]);
      const message = `${field} is not a known key.${suggestion(key, knownKeys(schema, value, issue.path))}`;
      return { kind: 'input', field, message };
    }
    const field = fieldName([...within, ...issue.path]);
    const found = valueAt(value, issue.path);
    const state = found === undefined ? 'is missing: it' : `is ${shown(found)}, but`;
    return { kind: 'input', field, message: `${field || 'The input'} ${state} ${cause(issue)}.` };
  });
}

/** The value as the schema types it; throws the first of its problems. */
export function parseWith<T>(schema: z.ZodType<T>, value: unknown, within: Path = []): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  throw new ProblemError(shapeProblems(schema, value, within)[0]);
}

/** Checks the shape. Rules that span fields are checked as each part is resolved. */
export function parseCase(value: unknown): Case {
  return parseWith(caseSchema, value);
}
