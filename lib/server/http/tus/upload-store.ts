import { DataStore, Upload } from '@tus/server';
import { discardUpload } from '@/lib/server/library/uploads/discard-upload';
import { appendParts } from '@/lib/server/library/uploads/parts';
import { declareUploadSize, startUpload } from '@/lib/server/library/uploads/start-upload';
import { noSuchUpload, type UploadRecord } from '@/lib/server/library/uploads/upload-record';
import type { Context } from '@/lib/server/platform/services/context';

/** What @tus/server sees of the one upload that a request holds or creates. It keeps `upload` up to date. */
export class UploadStore extends DataStore {
  /** tus may answer before a failing write has ended, and the upload must stay held until it has. */
  writing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly context: Context,
    public upload: UploadRecord | undefined,
    private readonly clientOffset: number,
  ) {
    super();
  }

  private held(id: string): UploadRecord {
    if (!this.upload) throw noSuchUpload(id);
    return this.upload;
  }

  override async create(created: Upload): Promise<Upload> {
    const { id, size = null, metadata = {} } = created;
    this.upload = await startUpload(this.context, { id, size, metadata });
    return created;
  }

  /**
   * Clients take an offset equal to the length for success. So while there is no File, the last byte
   * counts as still owed: sending it again brings the File, or the reason why there is none.
   */
  override async getUpload(id: string): Promise<Upload> {
    const { size, received, metadata, fileId } = this.held(id);
    const owesLastByte = received > 0 && received === size && fileId === null && this.clientOffset !== size;
    return new Upload({
      id,
      size: size ?? undefined,
      offset: owesLastByte ? received - 1 : received,
      metadata: Object.keys(metadata).length > 0 ? metadata : undefined,
    });
  }

  override write(bytes: AsyncIterable<Uint8Array>, id: string, offset: number): Promise<number> {
    const written = this.append(this.held(id), bytes, offset);
    this.writing = written.catch(() => {});
    return written;
  }

  private async append(
    upload: UploadRecord,
    bytes: AsyncIterable<Uint8Array>,
    offset: number,
  ): Promise<number> {
    if (offset === upload.received)
      return (upload.received = await appendParts(this.context, upload.id, offset, bytes));
    let repeated = 0;
    for await (const chunk of bytes) repeated += chunk.length;
    return offset + repeated;
  }

  override async declareUploadLength(id: string, size: number): Promise<void> {
    await declareUploadSize(this.context, id, size);
    this.held(id).size = size;
  }

  override async remove(id: string): Promise<void> {
    await discardUpload(this.context, id);
    this.upload = undefined;
  }
}
