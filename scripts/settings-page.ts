import { format, resolveConfig } from 'prettier';
import type { z } from 'zod';
import { settingGroups } from '@/lib/server/platform/settings';

const INTRODUCTION = `# Settings

<!-- Made from lib/server/platform/settings.ts by \`npm run docs:settings\`. -->

Settings are environment variables, or lines of a \`.env\` file in the folder that Strongroom is started
from; the environment wins. All are optional, and an empty value counts as unset. They are checked at
start, and a bad one ends it with a line that names it.`;

function row([name, schema]: [string, z.ZodType]): string {
  const fallback = String(schema.parse(undefined) ?? '');
  return `| \`${name}\` | ${fallback && `\`${fallback}\``} | ${schema.description} |`;
}

/** The text of docs/settings.md. */
export async function settingsPage(): Promise<string> {
  const sections = Object.entries(settingGroups).map(([title, settings]) =>
    [
      `## ${title}\n`,
      '| name | default | meaning |',
      '| - | - | - |',
      ...Object.entries(settings).map(row),
    ].join('\n'),
  );
  const options = await resolveConfig('docs/settings.md');
  return format([INTRODUCTION, ...sections].join('\n\n'), { ...options, parser: 'markdown' });
}
