import { decompress as unzstd } from 'fzstd';
import { snappyUncompress } from 'hyparquet';
import type kafkajs from 'kafkajs';

/** Java's producers frame snappy in blocks, after this mark and two version numbers. */
const XERIAL = Buffer.from('\x82SNAPPY\0', 'latin1');
const XERIAL_HEADER_BYTES = 16;

/** A snappy block begins with its unpacked length, seven bits to a byte. */
function unsnappyBlock(block: Buffer): Buffer {
  let length = 0;
  for (let i = 0; i === 0 || block[i - 1] >= 128; i++) length += (block[i] & 127) * 2 ** (7 * i);
  const unpacked = Buffer.alloc(length);
  snappyUncompress(block, unpacked);
  return unpacked;
}

export function unsnappy(packed: Buffer): Buffer {
  if (!packed.subarray(0, XERIAL.length).equals(XERIAL)) return unsnappyBlock(packed);
  const blocks: Buffer[] = [];
  for (let at = XERIAL_HEADER_BYTES; at < packed.length;) {
    const end = at + 4 + packed.readUInt32BE(at);
    blocks.push(unsnappyBlock(packed.subarray(at + 4, end)));
    at = end;
  }
  return Buffer.concat(blocks);
}

/** kafkajs reads only gzip by itself. These are for reading what others produce; we write gzip. */
export function registerCodecs({ CompressionCodecs, CompressionTypes }: typeof kafkajs): void {
  CompressionCodecs[CompressionTypes.Snappy] = () => ({ decompress: unsnappy });
  CompressionCodecs[CompressionTypes.ZSTD] = () => ({ decompress: (packed: Buffer) => Buffer.from(unzstd(packed)) });
}
