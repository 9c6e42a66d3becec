import { format, resolveConfig } from 'prettier';
import type { z } from 'zod';
import { settingGroups } from '@/lib/server/platform/settings';

const INTRODUCTION = `# Settings

<!-- Made from lib/server/platform/settings.ts by \`npm run docs:settings\`. -->

Give settings as environment variables, or as lines of a \`.env\` file in the folder that you start
Strongroom from. If a setting is in both places, the environment wins. Every setting is optional, and an empty
value counts as unset. If a value is not valid, Strongroom does not start, and prints a line that names it.`;

function row([name, schema]: [string, z.ZodType]): string {
  const fallback = String(schema.parse(undefined) ?? '');
  return `| \`${name}\` | ${fallback && `\`${fallback}\``} | ${schema.description} |`;
}

/** The text of docs/admin/settings.md. */
export async function settingsPage(): Promise<string> {
  const sections = Object.entries(settingGroups).map(([title, settings]) =>
    [
      `## ${title}\n`,
      '| name | default | meaning |',
      '| - | - | - |',
      ...Object.entries(settings).map(row),
    ].join('\n'),
  );
  const options = await resolveConfig('docs/admin/settings.md');
  return format([INTRODUCTION, ...sections].join('\n\n'), { ...options, parser: 'markdown' });
}
