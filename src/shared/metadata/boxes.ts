// AVIF, HEIF and JPEG XL are made of nested boxes. Their orientation and profile are not in the metadata. Other
// boxes are found by their offsets, so the metadata is blanked where it lies.
interface Box {
  type: string;
  /** Of its content. */
  start: number;
  end: number;
}

/** Exif with no fields, after the offset at which it starts. */
const EMPTY_EXIF = Buffer.from('000000004d4d002a00000008000000000000', 'hex');

/** Reading past the end gives 0. */
function read(bytes: Buffer, at: number, size: number): number {
  return bytes.subarray(at, at + size).reduce((value, byte) => value * 256 + byte, 0);
}

function boxesIn(bytes: Buffer, from: number, to: number): Box[] {
  const boxes: Box[] = [];
  for (let at = from; at + 8 <= to;) {
    const given = read(bytes, at, 4);
    const start = at + (given === 1 ? 16 : 8);
    const end = given ? Math.min(at + (given === 1 ? read(bytes, at + 8, 8) : given), to) : to;
    if (end < start) break;
    boxes.push({type: bytes.toString('latin1', at + 4, at + 8), start, end});
    at = end;
  }
  return boxes;
}

export function cleanBoxes(given: Buffer): Buffer {
  const bytes = Buffer.from(given);
  for (const {type, start, end} of boxesIn(given, 0, given.length)) {
    if (type === 'meta') blankItems(bytes, boxesIn(given, start + 4, end));
    // JPEG XL's Exif, XMP and compressed boxes, and the video of a motion photo.
    else if (/^(Exif|xml |brob|jumb|uuid|mpvd)$/.test(type)) {
      bytes.fill(0, start, end);
      bytes.write('free', given.lastIndexOf(type, start - 4), 'latin1');
    }
  }
  return bytes;
}

/** `iinf` gives the type of each item, and `iloc` where its bytes are: in the file, or in `idat`. */
function blankItems(bytes: Buffer, boxes: Box[]): void {
  const [info, places, data] = ['iinf', 'iloc', 'idat'].map((name) => boxes.find(({type}) => type === name));
  if (!info || !places) return;
  const types = new Map<number, string>();
  for (const {start} of boxesIn(bytes, info.start + (bytes[info.start] ? 8 : 6), info.end)) {
    const idSize = bytes[start] === 3 ? 4 : 2;
    types.set(
      read(bytes, start + 4, idSize),
      bytes.toString('latin1', start + 6 + idSize, start + 10 + idSize),
    );
  }

  let at = places.start;
  const take = (size: number): number => read(bytes, (at += size) - size, size);
  const version = take(4) >>> 24;
  const sizes = take(2);
  const [offsetSize, lengthSize, baseSize] = [sizes >> 12, (sizes >> 8) & 15, (sizes >> 4) & 15];
  const idSize = version < 2 ? 2 : 4;
  for (let items = take(idSize); items > 0 && at < places.end; items--) {
    const type = types.get(take(idSize));
    const isInData = version > 0 && (take(2) & 15) === 1;
    take(2);
    const base = take(baseSize) + (isInData ? (data?.start ?? 0) : 0);
    for (let extents = take(2); extents > 0 && at <= places.end; extents--) {
      if (version > 0) take(sizes & 15);
      const start = base + take(offsetSize);
      const item = bytes.subarray(start, start + take(lengthSize));
      // XMP is XML, in which spaces are padding.
      if (type === 'mime') item.fill(' ');
      if (type === 'Exif') EMPTY_EXIF.copy(item.fill(0));
    }
  }
}
