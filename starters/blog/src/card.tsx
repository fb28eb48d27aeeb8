import {readFile} from 'node:fs/promises';
import {createRequire} from 'node:module';
import satori from 'satori';
import sharp from 'sharp';
import {BLOG} from './blog';

// satori cannot read WOFF2 or variable fonts, so the cards have their own copy of the font.
const FONT = '@fontsource/newsreader/files/newsreader-latin-500-normal.woff';
const SIZE = {width: 1200, height: 630};

/** Draws the picture that other sites show beside a link to this one. */
export async function drawCard(title: string): Promise<Uint8Array> {
  const card = (
    <div
      style={{
        ...SIZE,
        boxSizing: 'border-box',
        display: 'flex',
        flexDirection: 'column',
        justifyContent: 'space-between',
        padding: 80,
        borderTop: '24px solid #a8401c',
        background: '#faf7f2',
      }}
    >
      <div style={{display: 'block', color: '#26201b', fontSize: 96, lineHeight: 1.1, lineClamp: 3}}>
        {title}
      </div>
      <div style={{color: '#a8401c', fontSize: 48}}>{BLOG.title}</div>
    </div>
  );
  const svg = await satori(card, {
    ...SIZE,
    fonts: [{name: 'Newsreader', data: await readFile(createRequire(import.meta.url).resolve(FONT))}],
    async loadAdditionalAsset(_, letters) {
      console.warn(`The card of "${title}" cannot show ${letters}. Add a font that has it in src/card.tsx.`);
      return [];
    },
  });
  return sharp(Buffer.from(svg)).png().toBuffer();
}
