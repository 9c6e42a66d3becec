import { setTimeout as sleep } from 'node:timers/promises';
import { fileForm, type Caller } from '@/e2e/support';

/** The File, once its bytes have been read. */
export async function whenRead(user: Caller, id: number) {
  for (;;) {
    const { body: file } = await user.get(`/api/file/${id}`);
    if (file.textStatus !== 'pending') return file;
    await sleep(100);
  }
}

export async function uploadAndRead(user: Caller, ...form: Parameters<typeof fileForm>) {
  const answer = await user.post('/api/file', fileForm(...form));
  if (answer.status !== 200) throw new Error(`The upload was refused: ${answer.bytes}`);
  return whenRead(user, answer.body.id);
}

export async function search(user: Caller, q: string, more: Record<string, string | number | boolean> = {}) {
  const answer = await user.get(`/api/search?${new URLSearchParams({ q, ...more })}`);
  if (answer.status !== 200) throw new Error(`The search gave ${answer.status}: ${answer.bytes}`);
  return answer.body;
}

export async function namesFound(...query: Parameters<typeof search>): Promise<string[]> {
  return (await search(...query)).items.map(({ file }: any) => file.name);
}

/** An excerpt with its matches in brackets. */
export const bracketed = (pieces: { text: string; match: boolean }[]) =>
  pieces.map(({ text, match }) => (match ? `[${text}]` : text)).join('');
