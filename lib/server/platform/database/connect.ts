import { DatabaseClient, urlsWithLateSettings } from './client';
import { NO_TIME_LIMITS } from './session-settings';
import { watch } from './watchdog';

const UNTRUSTED_CERTIFICATE = /SELF_SIGNED_CERT|^UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT)/;
const OR_UNCHECKED = 'or set sslmode=no-verify to encrypt without checking who answers.';

function explain({ message, code = '' }: NodeJS.ErrnoException): string {
  if (UNTRUSTED_CERTIFICATE.test(code))
    return `its certificate is not trusted (${message}). Add sslrootcert=FILE to the URL, naming that certificate or its issuer's, ${OR_UNCHECKED}`;
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return `its certificate is for another host (${message.trim()}). Put that host's name in the URL, ${OR_UNCHECKED}`;
  return `${message || code}.`;
}

/** Like `connect`, with the driver's own errors, and never given up for its silence. */
export async function connectUnwatched(url: string): Promise<DatabaseClient> {
  try {
    return await new DatabaseClient({ connectionString: url, settings: NO_TIME_LIMITS }).connect();
  } catch (error) {
    const wereSettingsRefused = /unsupported startup parameter/i.test((error as Error).message);
    if (!wereSettingsRefused || urlsWithLateSettings.has(url)) throw error;
    urlsWithLateSettings.add(url);
    return connectUnwatched(url);
  }
}

/** One connection outside the pools, for long work and for locks that last as long as it does. */
export async function connect(url: string): Promise<DatabaseClient> {
  const client = await connectUnwatched(url).catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot connect to the database in DATABASE_URL: ${explain(error)}`);
  });
  watch(client);
  return client;
}
