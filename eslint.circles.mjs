/** An ESLint rule: no file may import one that leads back to it, even for a type alone. */
import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import typescript from 'typescript';

const ENDINGS = ['', '.ts', '/index.ts'];
const statOf = (path) => statSync(path, { throwIfNoEntry: false });
/** By path, with the time of the file's last change: an editor keeps this module loaded. */
const known = new Map();

/** The project's files that a text imports or exports from, each with its place in the text. */
function importsIn(text, file) {
  const script = file.endsWith('.vue') ? text.slice(0, text.lastIndexOf('</script>')) : text;
  return typescript.preProcessFile(script).importedFiles.flatMap(({ fileName, pos }) => {
    const paths = /^\.(?!.*\.(json|css)$)[^?]*$/.test(fileName)
      ? ENDINGS.map((end) => resolve(dirname(file), fileName) + end)
      : [];
    const path = paths.find((candidate) => !/\.\w+\/index\.ts$/.test(candidate) && statOf(candidate)?.isFile());
    return path ? [{ path, pos }] : [];
  });
}

function importsOf(file) {
  const changed = statOf(file)?.mtimeMs;
  if (changed === undefined) return [];
  if (known.get(file)?.changed !== changed)
    known.set(file, { changed, imports: importsIn(readFileSync(file, 'utf8'), file) });
  return known.get(file).imports;
}

/** `seen` holds the files that have been searched already. */
function wayBack(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { path } of importsOf(from)) {
    const way = wayBack(path, to, seen);
    if (way) return [from, ...way];
  }
  return undefined;
}

export const noImportCircles = {
  meta: { type: 'problem', schema: [], messages: { circle: 'This import leads back here: {{way}}.' } },
  create: (context) => ({
    Program() {
      const { physicalFilename: file, sourceCode, cwd } = context;
      const seen = new Set();
      for (const { path, pos } of importsIn(sourceCode.text, file)) {
        const way = wayBack(path, file, seen)?.map((step) => relative(cwd, step));
        if (way)
          context.report({ loc: sourceCode.getLocFromIndex(pos), messageId: 'circle', data: { way: way.join(' → ') } });
      }
    },
  }),
};
