import { deflateRawSync, deflateSync } from "node:zlib";

export type Entries = Record<string, string | Buffer>;

/** Little-endian numbers, each given with its size. */
const numbers = (...values: [size: 2 | 4 | 8, value: number][]) =>
  Buffer.concat(
    values.map(([size, value]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(value));
      return bytes.subarray(0, size);
    }),
  );

export interface ZipOptions {
  stored?: boolean;
  zip64?: boolean;
  comment?: string;
  /** The expanded size that each entry claims. */
  claimedSize?: number;
}

/** Checksums are left at zero, so this is for our own reader only. */
export function zip(entries: Entries, { stored, zip64, comment = "", claimedSize }: ZipOptions = {}): Buffer {
  const locals: Buffer[] = [];
  const records: Buffer[] = [];
  const narrow = (value: number): [4, number] => [4, zip64 ? 0xffffffff : value];
  let offset = 0;
  for (const [path, content] of Object.entries(entries)) {
    const name = Buffer.from(path);
    const size = claimedSize ?? Buffer.byteLength(content);
    const data = stored ? Buffer.from(content) : deflateRawSync(content);
    const common = numbers([2, 20], [2, 0x800], [2, stored ? 0 : 8], [8, 0], narrow(data.length), narrow(size), [
      2,
      name.length,
    ]);
    const extra = zip64 ? numbers([2, 1], [2, 24], [8, size], [8, data.length], [8, offset]) : Buffer.of();
    const rest = numbers([2, extra.length], [2, 0], [8, 0], narrow(offset));
    records.push(Buffer.concat([Buffer.from("PK\x01\x02\x14\x00"), common, rest, name, extra]));
    locals.push(Buffer.concat([Buffer.from("PK\x03\x04"), common, numbers([2, 0]), name, data]));
    offset += locals.at(-1)!.length;
  }
  const directory = Buffer.concat(records);
  const count = records.length;
  const end64 = [
    numbers([4, 0x06064b50], [8, 44], [4, 45], [8, 0], [8, count], [8, count], [8, directory.length], [8, offset]),
    numbers([4, 0x07064b50], [4, 0], [8, offset + directory.length], [4, 1]),
  ];
  const end = numbers([4, 0x06054b50], [4, 0], [2, count], [2, count], narrow(directory.length), narrow(offset), [
    2,
    comment.length,
  ]);
  return Buffer.concat([...locals, directory, ...(zip64 ? end64 : []), end, Buffer.from(comment)]);
}

/** A little-endian lib/modules of entries named `module/path/Name.class`, without the hash table that we do not use. */
export function jimage(entries: Record<string, Buffer>, compressed = false): Buffer {
  let strings = "\0";
  const stringAt = (text: string) => (strings += `${text}\0`).length - text.length - 1;
  const [locations, contents, offsets]: [Buffer[], Buffer[], [4, number][]] = [[], [], []];
  for (const [path, content] of Object.entries(entries)) {
    const [, module, parent = "", base, extension] = /^([^/]+)\/(?:(.*)\/)?([^/]+)\.(\w+)$/.exec(path)!;
    const packed = deflateSync(content);
    const header = numbers([4, 0xcafefafa], [8, packed.length], [8, content.length], [4, stringAt("zip")], [4, 0]);
    const data = compressed ? Buffer.concat([header, Buffer.of(1), packed]) : content;
    const names = [module!, parent, base!, extension!].map(stringAt);
    const values = [...names, Buffer.concat(contents).length, compressed ? data.length : 0, content.length];
    offsets.push([4, Buffer.concat(locations).length]);
    locations.push(
      Buffer.of(...values.flatMap((value, index) => [((index + 1) << 3) | 1, value >> 8, value & 0xff]), 0),
    );
    contents.push(data);
  }
  const [attributes, table, count] = [Buffer.concat(locations), numbers(...offsets), offsets.length];
  const header = numbers(
    [4, 0xcafedada],
    [4, 0x10000],
    [4, 0],
    [4, count],
    [4, count],
    [4, attributes.length],
    [4, strings.length],
  );
  return Buffer.concat([header, Buffer.alloc(table.length), table, attributes, Buffer.from(strings), ...contents]);
}
