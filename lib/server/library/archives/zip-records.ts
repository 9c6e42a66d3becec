// The records of a ZIP file, as in section 4.3 of PKWARE's APPNOTE.TXT.

export interface Entry {
  /** In UTF-8. A folder's ends in a slash. */
  path: Buffer;
  modified: Date;
  size: number;
  packedSize: number;
  crc: number;
  /** Where its local header starts. */
  offset: number;
}

const MAX_16 = 0xffff;
const MAX_32 = 0xffff_ffff;
const VERSION = { plain: 20, zip64: 45, madeOnUnix: 0x0300 | 45 };
const FLAG = { hasDescriptor: 1 << 3, utf8: 1 << 11 };
const METHOD = { stored: 0, deflated: 8 };
const MODE = { file: 0o100664, folder: 0o40775 };

type Field = [bytes: 1 | 2 | 4 | 8, value: number];
const u16 = (value: number): Field => [2, value];
const u32 = (value: number): Field => [4, value];
const u64 = (value: number): Field => [8, value];

function pack(...fields: Field[]): Buffer {
  const record = Buffer.alloc(fields.reduce((sum, [bytes]) => sum + bytes, 0));
  let at = 0;
  for (const [bytes, value] of fields)
    at = bytes === 8 ? record.writeBigUInt64LE(BigInt(value), at) : record.writeUIntLE(value, at, bytes);
  return record;
}

const clamp = (value: number, min: number, max: number) => Math.min(Math.max(value, min), max);

function dosTime(modified: Date): Field[] {
  const at = new Date(clamp(+modified, +new Date(1980, 0, 1), +new Date(2107, 11, 31)));
  return [
    u16((at.getHours() << 11) | (at.getMinutes() << 5) | (at.getSeconds() >> 1)),
    u16(((at.getFullYear() - 1980) << 9) | ((at.getMonth() + 1) << 5) | at.getDate()),
  ];
}

/** The time in UTC, which DOS times are not, and any 64-bit numbers. */
function extraFields({ modified }: Entry, wide: number[]): Buffer {
  const seconds = clamp(Math.floor(+modified / 1000), -(2 ** 31), 2 ** 31 - 1) >>> 0;
  const zip64 = wide.length > 0 ? [u16(1), u16(8 * wide.length), ...wide.map(u64)] : [];
  return pack(...zip64, u16(0x5455), u16(5), [1, 1], u32(seconds));
}

/** Java's ZipInputStream takes a descriptor only after deflated bytes. An empty entry needs neither. */
function description({ size, modified }: Entry, isWide: boolean): Field[] {
  return [
    u16(isWide ? VERSION.zip64 : VERSION.plain),
    u16(FLAG.utf8 | (size > 0 ? FLAG.hasDescriptor : 0)),
    u16(size > 0 ? METHOD.deflated : METHOD.stored),
    ...dosTime(modified),
  ];
}

export function localHeader(entry: Entry): Buffer {
  const isWide = entry.size > MAX_32;
  const extra = extraFields(entry, isWide ? [0, 0] : []);
  const unknown = u32(isWide ? MAX_32 : 0);
  const lengths = [u16(entry.path.length), u16(extra.length)];
  const fixed = pack(u32(0x04034b50), ...description(entry, isWide), u32(0), unknown, unknown, ...lengths);
  return Buffer.concat([fixed, entry.path, extra]);
}

/** Readers of a stream tell its width from the entry's own sizes, so its offset must have no say. */
export function dataDescriptor({ crc, size, packedSize }: Entry): Buffer {
  const number = Math.max(size, packedSize) > MAX_32 ? u64 : u32;
  return pack(u32(0x08074b50), u32(crc), number(packedSize), number(size));
}

export function directoryRecord(entry: Entry): Buffer {
  const { path, crc, size, packedSize, offset } = entry;
  const isWide = Math.max(size, packedSize, offset) >= MAX_32;
  const narrow = (value: number) => u32(isWide ? MAX_32 : value);
  const extra = extraFields(entry, isWide ? [size, packedSize, offset] : []);
  const mode = path.at(-1) === '/'.charCodeAt(0) ? MODE.folder : MODE.file;
  const fixed = pack(
    u32(0x02014b50),
    u16(VERSION.madeOnUnix),
    ...description(entry, isWide),
    ...[u32(crc), narrow(packedSize), narrow(size), u16(path.length), u16(extra.length)],
    // No comment, the first disk, and no internal attributes.
    ...[u16(0), u16(0), u16(0)],
    u32(mode * 0x10000),
    narrow(offset),
  );
  return Buffer.concat([fixed, path, extra]);
}

/** What follows a directory of `count` records that lies from `start` to `end`. */
export function endRecords(count: number, start: number, end: number): Buffer {
  const zip64 = [
    ...[u32(0x06064b50), u64(44), u16(VERSION.madeOnUnix), u16(VERSION.zip64), u32(0), u32(0)],
    ...[u64(count), u64(count), u64(end - start), u64(start)],
    ...[u32(0x07064b50), u32(0), u64(end), u32(1)],
  ];
  const narrowCount = u16(Math.min(count, MAX_16));
  return pack(
    ...(count >= MAX_16 || end >= MAX_32 ? zip64 : []),
    ...[u32(0x06054b50), u16(0), u16(0), narrowCount, narrowCount],
    ...[u32(Math.min(end - start, MAX_32)), u32(Math.min(start, MAX_32)), u16(0)],
  );
}
