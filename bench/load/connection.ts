import { once } from 'node:events';
import { connect, type Socket } from 'node:net';

export interface Call {
  method: string;
  path: string;
  headers?: Record<string, string>;
  body?: string | Buffer;
}

export interface Result {
  status: number;
  /** The status line and the headers. */
  head: string;
}

const LAST_CHUNK = Buffer.from('0\r\n\r\n');

/**
 * One keep-alive connection with the least HTTP that works. The load shares its cores with the servers,
 * and Node's own client would spend more on a request than the faster ones do.
 */
export class Connection {
  private socket?: Socket;

  constructor(
    private readonly port: number,
    private readonly headers: Record<string, string>,
  ) {}

  private async open(): Promise<Socket> {
    if (this.socket?.writable) return this.socket;
    this.socket = connect({ port: this.port, host: '127.0.0.1', noDelay: true }).on('error', () => {});
    await once(this.socket, 'connect');
    return this.socket;
  }

  /** Resolves when the whole answer has arrived; with status 0 if the connection ends first. */
  async send({ method, path, headers, body = '' }: Call): Promise<Result> {
    const socket = await this.open();
    const all = {
      host: `127.0.0.1:${this.port}`,
      'content-length': Buffer.byteLength(body),
      ...this.headers,
      ...headers,
    };
    const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
    socket.cork();
    socket.write(`${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n`);
    if (body.length > 0) socket.write(body);
    socket.uncork();

    return new Promise((resolve) => {
      let head = '';
      let missing = NaN;
      const finish = (status: number) => {
        socket.off('data', onData).off('close', onClose);
        if (/connection: close/i.test(head)) socket.destroy();
        resolve({ status, head });
      };
      const onClose = () => finish(0);
      const onData = (chunk: Buffer) => {
        if (head === '') {
          head = chunk.toString('latin1', 0, chunk.indexOf('\r\n\r\n') + 4);
          const length = /transfer-encoding: chunked/i.test(head)
            ? Infinity
            : /content-length: (\d+)/i.exec(head)?.[1];
          missing = head.length + Number(length ?? 0);
        }
        missing -= chunk.length;
        const ended =
          missing === Infinity ? chunk.subarray(-LAST_CHUNK.length).equals(LAST_CHUNK) : missing <= 0;
        if (ended) finish(Number(head.slice(9, 12)));
      };
      socket.on('data', onData).on('close', onClose);
    });
  }

  close(): void {
    this.socket?.destroy();
  }
}
