import sharp from 'sharp';
import {BLOG} from './blog';

/** Draws the picture that other sites show beside a link to this one. */
export async function drawCard(title: string): Promise<Uint8Array> {
  const [width, height, margin] = [1200, 630, 90];
  // Given a height, sharp takes the largest size at which the text fits.
  const box = {width: width - 2 * margin, height: Math.min(300, 60 + 4 * title.length)};
  return sharp({create: {width, height, channels: 3, background: '#faf7f2'}})
    .composite([
      {input: {create: {width, height: 24, channels: 3, background: '#a8401c'}}, left: 0, top: 0},
      {input: text(title, '#26201b', box), left: margin, top: 120},
      {input: text(BLOG.title, '#a8401c', {width: box.width, height: 36}), left: margin, top: 500},
    ])
    .png()
    .toBuffer();
}

/** The font is one of the building machine's. To bring your own, add `fontfile` with the path of a .ttf file. */
function text(words: string, colour: string, box: {width: number; height: number}) {
  // sharp reads markup here, so `<` and `&` in a title must be escaped.
  const escaped = words.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return {text: {...box, text: `<span color="${colour}">${escaped}</span>`, font: 'serif', rgba: true}};
}
