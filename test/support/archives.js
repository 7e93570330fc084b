// Small archives, written byte by byte so that a test can also make bad ones.
import zlib from 'node:zlib';

/** Each member is `[name, content]`, and may have a third item: the size that it claims. */
export function zip(members) {
  const [bodies, directory] = [[], []];
  let offset = 0;
  for (const [name, content, size = Buffer.byteLength(content)] of members) {
    const [nameBytes, data] = [Buffer.from(name), zlib.deflateRawSync(content)];
    const common = littleEndian(
      [20, 2],
      [0x800, 2],
      [8, 2],
      [0, 4],
      [zlib.crc32(content), 4],
      [data.length, 4],
      [size, 4],
      [nameBytes.length, 2],
      [0, 2],
    );
    const body = Buffer.concat([littleEndian([0x04034b50, 4]), common, nameBytes, data]);
    directory.push(
      littleEndian([0x02014b50, 4], [20, 2]),
      common,
      littleEndian([0, 6], [0, 4], [offset, 4]),
      nameBytes,
    );
    bodies.push(body);
    offset += body.length;
  }
  const listed = Buffer.concat(directory);
  const count = [members.length, 2];
  const end = littleEndian([0x06054b50, 4], [0, 4], count, count, [listed.length, 4], [offset, 4], [0, 2]);
  return Buffer.concat([...bodies, listed, end]);
}

export function tar(members) {
  const blocks = members.flatMap(([name, content, size = Buffer.byteLength(content)]) => {
    const header = Buffer.alloc(512);
    header.write(name);
    header.write(size.toString(8).padStart(11, '0'), 124);
    header.write('        0', 148);
    header.write('ustar\x0000', 257);
    const checksum = header.reduce((total, byte) => total + byte);
    header.write(`${checksum.toString(8).padStart(6, '0')}\0`, 148);
    return [header, Buffer.from(content), Buffer.alloc(-Buffer.byteLength(content) & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

/** One frame of blocks that are stored as they are. */
export function zstd(content) {
  const [bytes, step] = [Buffer.from(content), 1000];
  const blocks = Array.from({ length: Math.ceil(bytes.length / step) }, (_, index) => {
    const block = bytes.subarray(index * step, (index + 1) * step);
    return [littleEndian([8 * block.length + Number((index + 1) * step >= bytes.length), 3]), block];
  });
  return Buffer.concat([littleEndian([0xfd2fb528, 4], [0, 1], [0x38, 1]), ...blocks.flat()]);
}

function littleEndian(...fields) {
  return Buffer.concat(
    fields.map(([value, length]) => {
      const bytes = Buffer.alloc(length);
      bytes.writeUIntLE(value, 0, length);
      return bytes;
    }),
  );
}
