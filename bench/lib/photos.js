import fs from 'node:fs';
import path from 'node:path';
import {inWorkFolder} from './paths.js';

const SIZE = {width: 4000, height: 3000};

/** Noise at two scales, which compresses about as a photograph does. Every site gets the same files. */
export async function addPhotos(folder, count) {
  const {default: sharp} = await import('sharp');
  const noise = (width, sigma) =>
    sharp({
      create: {
        width,
        height: width * 0.75,
        channels: 3,
        background: '#888',
        noise: {type: 'gaussian', mean: 128, sigma},
      },
    })
      .png({compressionLevel: 0})
      .toBuffer();
  const shared = inWorkFolder('photos');
  fs.mkdirSync(shared, {recursive: true});
  fs.mkdirSync(path.join(folder, 'photos'));
  let grain;
  for (let number = 1; number <= count; number++) {
    const name = `page-${number}.jpg`;
    if (!fs.existsSync(path.join(shared, name))) {
      grain ??= await noise(1000, 8);
      const photo = sharp(await noise(120, 50))
        .resize(SIZE)
        .composite([{input: grain, tile: true, blend: 'overlay'}]);
      await photo.jpeg({quality: 88}).toFile(path.join(shared, name));
    }
    fs.linkSync(path.join(shared, name), path.join(folder, 'photos', name));
  }
}
