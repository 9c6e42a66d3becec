import path from 'node:path';

const root = path.resolve(import.meta.dirname, '../..');
const fromRoot = (file) => path.relative(root, file).replaceAll(path.sep, '/');
const isIn = (file, folder) => `${file}/`.startsWith(`${folder}/`);

function resolve(specifier, importer) {
  if (specifier.startsWith('@/')) return specifier.slice(2);
  return specifier.startsWith('.') ? fromRoot(path.resolve(path.dirname(importer), specifier)) : null;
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

    function check({ source }) {
      const target = typeof source?.value === 'string' && resolve(source.value, context.filename);
      if (!target || [folder, ...allowed].some((other) => isIn(target, other))) return;
      context.report({ node: source, message: `${folder} may not import ${target}. See eslint.config.mjs.` });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
