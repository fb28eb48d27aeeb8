import {readFile} from 'node:fs/promises';
import {createRequire} from 'node:module';
import satori from 'satori';
import sharp from 'sharp';
import {BLOG} from './blog';

// satori cannot read WOFF2 or variable fonts, so the cards have their own files.
const FONT = '@fontsource/newsreader/files/newsreader-latin-500-normal.woff';
/** These are read only for a title with a letter that the first lacks. */
const FALLBACKS = [
  ...['latin-ext', 'vietnamese'].map(
    (set) => `@fontsource/newsreader/files/newsreader-${set}-500-normal.woff`,
  ),
  ...['cyrillic', 'cyrillic-ext', 'greek'].map(
    (set) => `@fontsource/inter/files/inter-${set}-500-normal.woff`,
  ),
];
/** No font here has emoji, so a card leaves them out. */
const EMOJI =
  /(?![©®™])[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}]|\u200d|\ufe0f|\u20e3/gu;
const SIZE = {width: 1200, height: 630};

const readFont = async (name: string) => ({
  name,
  data: await readFile(createRequire(import.meta.url).resolve(name)),
});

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
        {title.replace(EMOJI, '')}
      </div>
      <div style={{color: '#a8401c', fontSize: 48}}>{BLOG.title.replace(EMOJI, '')}</div>
    </div>
  );
  let missing = '';
  const draw = async (files: string[]) => {
    missing = '';
    return satori(card, {
      ...SIZE,
      fonts: await Promise.all(files.map(readFont)),
      loadAdditionalAsset: async (_, letters) => ((missing += letters), []),
    });
  };
  let svg = await draw([FONT]);
  if (missing) svg = await draw([FONT, ...FALLBACKS]);
  if (missing) {
    console.warn(`No font has ${missing}, so a card leaves out "${title}". Add one in src/card.tsx.`);
    if (title) return drawCard('');
  }
  return sharp(Buffer.from(svg)).png().toBuffer();
}
