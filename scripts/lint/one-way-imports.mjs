import path from 'node:path';

const root = path.resolve(import.meta.dirname, '../..');
export const fromRoot = (file) => path.relative(root, file).replaceAll(path.sep, '/');
const isIn = (file, folder) => `${file}/`.startsWith(`${folder}/`);

function resolve(specifier, importer) {
  if (specifier.startsWith('@/')) return specifier.slice(2);
  return specifier.startsWith('.') ? fromRoot(path.resolve(path.dirname(importer), specifier)) : null;
}

/** Listeners that call `check` with each imported file of the project's own, as a path from its root. */
export function onImports(context, check) {
  function visit({ source }) {
    const target = typeof source?.value === 'string' && resolve(source.value, context.filename);
    if (target) check(target, source);
  }
  return {
    ImportDeclaration: visit,
    ImportExpression: visit,
    ExportAllDeclaration: visit,
    ExportNamedDeclaration: visit,
  };
}

/**
 * An ESLint rule. Its option maps a folder to the other folders that it may import from, by alias or
 * by relative path. The first folder that holds the file counts.
 */
export const oneWayImports = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    const layer = Object.entries(context.options[0]).find(([folder]) =>
      isIn(fromRoot(context.filename), folder),
    );
    if (!layer) return {};
    const [folder, allowed] = layer;

    return onImports(context, (target, node) => {
      if ([folder, ...allowed].some((other) => isIn(target, other))) return;
      context.report({ node, message: `${folder} may not import ${target}. See eslint.config.mjs.` });
    });
  },
};
