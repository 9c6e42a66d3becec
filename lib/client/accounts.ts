import type {
  AccountLink,
  CreatedToken,
  CreatedUser,
  CreateToken,
  CreateUser,
  Me,
  Role,
  Token,
  UpdateUser,
  User,
} from '@/lib/contracts/accounts';
import type { CallOptions, Transport } from './transport';

export type NewToken = Omit<CreateToken, 'expiresAt'> & { expiresAt?: Date | string | number | null };
export type NewUser = Omit<CreateUser, 'role'> & { role?: Role };

export interface Credentials {
  email: string;
  password: string;
}

function basicAuthorization({ email, password }: Credentials) {
  const bytes = new TextEncoder().encode(`${email}:${password}`);
  return { authorization: `Basic ${btoa(String.fromCharCode(...bytes))}` };
}

export function accountsApi(transport: Transport) {
  return {
    getMe: (options?: CallOptions) => transport.json<Me>('GET', '/me', options),

    changePassword: (passwords: { currentPassword: string; newPassword: string }, options?: CallOptions) =>
      transport.json('PUT', '/me/password', { ...options, json: passwords }),

    listTokens: (options?: CallOptions) => transport.json<{ items: Token[] }>('GET', '/tokens', options),

    /** With `credentials`, it needs neither a session nor a token. */
    createToken: (
      token: NewToken,
      { credentials, ...options }: CallOptions & { credentials?: Credentials } = {},
    ) =>
      transport.json<CreatedToken>('POST', '/tokens', {
        ...options,
        json: token,
        headers: credentials && basicAuthorization(credentials),
      }),

    /** With `descendants`, also the tokens that were made with it. */
    revokeToken: (id: number, { descendants, ...options }: CallOptions & { descendants?: boolean } = {}) =>
      transport.json('DELETE', `/tokens/${id}`, { ...options, query: { descendants } }),

    listUsers: (options?: CallOptions) => transport.json<{ items: User[] }>('GET', '/users', options),

    createUser: (user: NewUser, options?: CallOptions) =>
      transport.json<CreatedUser>('POST', '/users', { ...options, json: user }),

    updateUser: (id: number, changes: UpdateUser, options?: CallOptions) =>
      transport.json<User>('PATCH', `/users/${id}`, { ...options, json: changes }),

    createResetLink: (id: number, options?: CallOptions) =>
      transport.json<AccountLink>('POST', `/users/${id}/reset-link`, options),

    /** Creates the first admin; `token` is from the set-up link. */
    setUp: (admin: Credentials & { token: string; name: string }, options?: CallOptions) =>
      transport.json<User>('POST', '/setup', { ...options, json: admin }),

    /** `token` is from an invitation or a reset link. */
    setPassword: (choice: { token: string; password: string }, options?: CallOptions) =>
      transport.json<{ email: string }>('POST', '/password', { ...options, json: choice }),
  };
}
