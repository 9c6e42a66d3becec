import { z } from 'zod';
import { MIN_PASSWORD_LENGTH, ROLES } from '@/lib/contracts/accounts';
import { LIMITS } from '@/lib/contracts/limits';
import { STORE_NAMES } from '@/storage/content-store';

// Each message continues the sentence "The setting NAME …". The descriptions become docs/settings.md.

function whole(min: number, max = Number.MAX_SAFE_INTEGER) {
  const error = `must be a whole number ${max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

function oneOf<const Values extends readonly string[]>(values: Values) {
  return z.enum(values, { error: `must be one of: ${values.join(', ')}` });
}

const flag = z.stringbool({ error: 'must be true or false' });
const webUrl = z.url({
  protocol: /^https?$/,
  error: 'must be an address that starts with http:// or https://',
});
const origin = webUrl
  .refine((url) => !URL.canParse(url) || new URL(url).pathname === '/', 'must be an address without a path')
  .transform((url) => new URL(url).origin);
const list = z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean));

export const settingGroups = {
  Server: {
    PORT: whole(0, 65_535).default(3000).describe('The port to listen on; 0 picks a free one.'),
    HOST: z.string().default('127.0.0.1').describe('The address to listen on; `0.0.0.0` for all.'),
    PUBLIC_URL: origin
      .optional()
      .describe('The address that people use. Unset, it is taken from each request.'),
    TRUSTED_PROXIES: whole(0, 10)
      .default(0)
      .describe('How many proxies stand in front. With 0, `X-Forwarded-*` headers are ignored.'),
    CORS_ORIGINS: list
      .pipe(z.array(origin))
      .default([])
      .describe('Origins, comma-separated, whose pages may call the API with a token.'),
    LOG_LEVEL: oneOf(['debug', 'info', 'warn', 'error', 'silent'])
      .default('info')
      .describe('The least that is logged.'),
    METRICS_TOKEN: z
      .string()
      .optional()
      .describe('The bearer token for `/api/metrics`. Unset, only admins can read it.'),
  },
  Data: {
    DATA_DIR: z
      .string()
      .default('./data')
      .describe('Holds the embedded database, the filesystem store and generated secrets.'),
    DATABASE_URL: z
      .string()
      .regex(/^postgres(ql)?:\/\//, 'must start with postgresql://')
      .optional()
      .describe('An external PostgreSQL, 15 or later. Unset, the embedded one is used.'),
    DATABASE_POOL_SIZE: whole(2, 200)
      .optional()
      .describe(
        'Connections for requests and jobs, per process. Unset, three a core, from 6 to 20, or to 12 behind a pooler.',
      ),
    STORE: oneOf(STORE_NAMES)
      .default('filesystem')
      .describe('Where new bytes go: `filesystem`, `s3` or `database`.'),
    STORE_ROOT: z
      .string()
      .optional()
      .describe(
        "The filesystem store's folder. A relative path starts at `DATA_DIR`; unset, it is `content`.",
      ),
    S3_BUCKET: z
      .string()
      .optional()
      .describe("The bucket. Credentials come from the AWS SDK's usual sources."),
    S3_ENDPOINT: webUrl.optional().describe('The address of an S3 service other than AWS.'),
    S3_REGION: z.string().optional().describe("The region. Unset, the AWS SDK's, else `us-east-1`."),
    S3_FORCE_PATH_STYLE: flag.default(false).describe('Put the bucket in the path, not the host name.'),
  },
  Documents: {
    MAX_UPLOAD_BYTES: whole(1)
      .default(50 * 1024 ** 3)
      .describe('The largest upload.'),
    LOCK_TTL_SECONDS: whole(0, LIMITS.lockSeconds)
      .default(604_800)
      .describe('How long a lock lasts; 0 is for ever.'),
    RECOVERY_DAYS: whole(0, 36_500).default(30).describe('How long replaced bytes and the trash are kept.'),
    UPLOAD_EXPIRY_HOURS: whole(1, 8760).default(24).describe('How long an idle resumable upload is kept.'),
  },
  Search: {
    OCR_LANGUAGES: z.string().default('eng').describe('Tesseract languages, such as `eng+deu`, or `off`.'),
    OCR_DATA_DIR: z
      .string()
      .optional()
      .describe('A folder of `.traineddata` files for languages other than English.'),
    READ_TIMEOUT_SECONDS: whole(1, 86_400).default(300).describe('The time that reading one file may take.'),
    READ_MEMORY_MB: whole(128, 65_536).default(1024).describe('The memory that reading one file may take.'),
    TEXT_FALLBACK_ENCODING: z
      .string()
      .optional()
      .describe('The code page of text files that are not Unicode. Unset, it is detected.'),
  },
  Accounts: {
    ADMIN_EMAIL: z
      .string()
      .regex(/^\s*[^\s@]+@[^\s@]+\s*$/, 'must be an e-mail address')
      .optional()
      .describe('With `ADMIN_PASSWORD`, creates the first admin. Unset, the start prints a set-up link.'),
    ADMIN_PASSWORD: z
      .string()
      .min(MIN_PASSWORD_LENGTH, `must have at least ${MIN_PASSWORD_LENGTH} characters`)
      .optional()
      .describe("The first admin's password. Ignored once an account exists."),
    SESSION_DAYS: whole(1, 365).default(30).describe('How long a sign-in lasts.'),
    OIDC_ISSUER: webUrl.optional().describe('Turns on single sign-on with this OpenID Connect provider.'),
    OIDC_CLIENT_ID: z.string().optional().describe('The client id at the provider.'),
    OIDC_CLIENT_SECRET: z.string().optional().describe('The client secret at the provider.'),
    OIDC_NAME: z.string().default('single sign-on').describe('What the sign-in button calls the provider.'),
    OIDC_TRUST_EMAIL: oneOf(['verified', 'domain-verified', 'always'])
      .default('verified')
      .describe(
        'Which addresses from the provider may claim an account. Read [the risks](access.md#which-addresses-are-trusted) first.',
      ),
    OIDC_NEW_USER_ROLE: oneOf(['none', ...ROLES])
      .default('none')
      .describe('The role of people who sign on without an account; `none` turns them away.'),
    OIDC_ALLOWED_DOMAINS: list
      .default([])
      .describe('If set, only e-mail addresses at these domains get a new account.'),
  },
  Webhooks: {
    WEBHOOK_ALLOW_PRIVATE: flag.default(false).describe('Allow private, loopback and link-local targets.'),
    WEBHOOK_RETRY_SECONDS: whole(1, 3600)
      .default(10)
      .describe('The wait before the first retry; later waits grow from it.'),
  },
};

export const settingsSchema = z
  .object({
    ...settingGroups.Server,
    ...settingGroups.Data,
    ...settingGroups.Documents,
    ...settingGroups.Search,
    ...settingGroups.Accounts,
    ...settingGroups.Webhooks,
  })
  .superRefine((settings, context) => {
    const need = (name: keyof typeof settings, because: string) => {
      if (settings[name] === undefined)
        context.addIssue({ code: 'custom', path: [name], message: `is needed with ${because}` });
    };
    if (settings.STORE === 's3') need('S3_BUCKET', 'STORE=s3');
    if (settings.ADMIN_EMAIL) need('ADMIN_PASSWORD', 'ADMIN_EMAIL');
    if (settings.ADMIN_PASSWORD) need('ADMIN_EMAIL', 'ADMIN_PASSWORD');
    if (settings.OIDC_ISSUER) {
      need('OIDC_CLIENT_ID', 'OIDC_ISSUER');
      need('OIDC_CLIENT_SECRET', 'OIDC_ISSUER');
    }
  });

export type Settings = z.output<typeof settingsSchema>;
