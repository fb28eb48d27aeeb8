// Exif has the form of a TIFF file: directories of tagged values, which may point to further directories.
const ORIENTATION = 0x112;
/** Exif, GPS and interoperability. */
const PRIVATE_DIRECTORIES = new Set([0x8769, 0x8825, 0xa005]);
/** XMP, IPTC, Photoshop's resources, Windows' five texts and a maker's private data. */
const PRIVATE_VALUES = new Set([0x2bc, 0x83bb, 0x8649, 0x9c9b, 0x9c9c, 0x9c9d, 0x9c9e, 0x9c9f, 0xc634]);
const TEXT = 2;
/** In bytes, by the number of a value's type. */
const SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];

interface Field {
  tag: number;
  type: number;
  /** Where its value is. */
  start: number;
  end: number;
}

/** Reading past the end gives 0, so a damaged file has fewer fields. */
function open(bytes: Buffer): {
  read: (at: number, size: number) => number;
  fieldsAt: (offset: number) => Field[];
} {
  const isBigEndian = bytes[0] === 0x4d;
  const read = (at: number, size: number): number =>
    at + size > bytes.length ? 0 : isBigEndian ? bytes.readUIntBE(at, size) : bytes.readUIntLE(at, size);
  const fieldsAt = (offset: number): Field[] =>
    Array.from({length: offset ? read(offset, 2) : 0}, (_, index) => {
      const at = offset + 2 + 12 * index;
      const size = (SIZES[read(at + 2, 2)] ?? 0) * read(at + 4, 4);
      const start = Math.min(size > 4 ? read(at + 8, 4) : at + 8, bytes.length);
      return {tag: read(at, 2), type: read(at + 2, 2), start, end: Math.min(start + size, bytes.length)};
    });
  return {read, fieldsAt};
}

/** Exif that holds only the orientation of the given one, or nothing for a picture that is upright. */
export function orientationOnly(exif: Buffer): Buffer | undefined {
  const tiff = exif.subarray(exif.toString('latin1', 0, 4) === 'Exif' ? 6 : 0);
  const {read, fieldsAt} = open(tiff);
  const field = fieldsAt(read(4, 4)).find(({tag}) => tag === ORIENTATION);
  const orientation = field ? read(field.start, 2) : 1;
  if (orientation < 2 || orientation > 8) return undefined;
  // The header, one directory with one short value, and no next directory.
  return Buffer.from(
    `4d4d002a00000008 0001 0112 0003 00000001 000${orientation}0000 00000000`.replaceAll(' ', ''),
    'hex',
  );
}

/** The pixels are found by their offsets, so values are blanked where they lie. */
export function cleanTiff(given: Buffer): Buffer {
  const bytes = Buffer.from(given);
  const {read, fieldsAt} = open(given);
  const pictures = new Set([read(4, 4)]);
  const hidden = new Set<number>();
  for (const offset of pictures) {
    const fields = fieldsAt(offset);
    for (const {tag, type, start, end} of fields) {
      if (PRIVATE_DIRECTORIES.has(tag)) hidden.add(read(start, 4));
      else if (type === TEXT || PRIVATE_VALUES.has(tag)) bytes.fill(0, start, end);
    }
    if (fields.length) pictures.add(read(offset + 2 + 12 * fields.length, 4));
  }
  for (const offset of hidden) {
    const fields = fieldsAt(offset);
    for (const {tag, start, end} of fields) {
      if (PRIVATE_DIRECTORIES.has(tag)) hidden.add(read(start, 4));
      bytes.fill(0, start, end);
    }
    if (fields.length) bytes.fill(0, offset, Math.min(offset + 6 + 12 * fields.length, bytes.length));
  }
  return bytes;
}
