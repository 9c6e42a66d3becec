import path from 'node:path';
import { fromRoot, onImports } from './one-way-imports.mjs';

const SERVER = 'lib/server';

/** The folders from `lib/server` down to a file, and then "." for the file itself. */
const placeOf = (file) => [...path.posix.dirname(file).split('/').slice(2), '.'];

/**
 * An ESLint rule. Its option lists, for `lib/server` and each folder in it, what is inside from top to
 * bottom; "." stands for a folder's own files. Each may import only those after it, so no circle can form.
 */
export const serverOrder = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    const file = fromRoot(context.filename);
    if (!file.startsWith(`${SERVER}/`)) return {};
    const from = placeOf(file);

    return onImports(context, (target, node) => {
      if (!target.startsWith(`${SERVER}/`)) return;
      const to = placeOf(target);
      const depth = from.findIndex((name, index) => name !== to[index]);
      if (depth < 0) return;
      const parent = [SERVER, ...from.slice(0, depth)].join('/');
      const order = context.options[0][parent] ?? [];
      const [importer, imported] = [order.indexOf(from[depth]), order.indexOf(to[depth])];
      if (importer >= 0 && imported > importer) return;
      const message = `In ${parent}, "${from[depth]}" may import only what is listed after it, and "${to[depth]}" is not. See eslint.config.mjs.`;
      context.report({ node, message });
    });
  },
};
