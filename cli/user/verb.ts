import { InvalidArgumentError, Option, type Command } from 'commander';
import { createClient, isApiError, type Client } from '@/lib/client';
import { currentLogin } from './config';

export function verb(program: Command, usage: string, description: string): Command {
  return program
    .command(usage)
    .helpGroup('Documents:')
    .description(description)
    .option('--json', 'print JSON')
    .hook('preAction', () => {
      // `strongroom ls | head` closes the pipe early, which is no error.
      process.stdout.on('error', (error: NodeJS.ErrnoException) =>
        process.exit(error.code === 'EPIPE' ? 0 : 1),
      );
    });
}

export const wholeNumber = (min: number, max: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
};

export const repeated = (value: string, earlier: string[] = []) => [...earlier, value];

export const parallelOption = () =>
  new Option('-p, --parallel <count>', 'files at a time').argParser(wholeNumber(1, 64)).default(8);

/** Runs `work` with the signed-in user's client. */
export async function withClient(work: (client: Client) => Promise<void>): Promise<void> {
  const { url, token } = await currentLogin();
  await work(createClient({ baseUrl: url, token })).catch((error: unknown) => {
    if (isApiError(error, 'unauthenticated'))
      throw new Error(`${url} does not accept your token. Run "strongroom login" again.`);
    throw isApiError(error, 'network_error') ? new Error(`${url}: ${error.message}`) : error;
  });
}
