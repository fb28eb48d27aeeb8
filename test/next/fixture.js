// A Next app that uses all that the manual lists. Its binary files are made here.
import {once} from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import sharp from 'sharp';

const FONT = '../../node_modules/@fontsource/inter/files/inter-latin-400-normal.woff2';

const picture = (width, height) => sharp({create: {width, height, channels: 3, background: 'teal'}});

export async function copyApp(root) {
  fs.cpSync(path.join(import.meta.dirname, 'app'), root, {recursive: true});
  fs.copyFileSync(path.join(import.meta.dirname, FONT), path.join(root, 'app/sans.woff2'));
  fs.writeFileSync(path.join(root, '.env'), 'NEXT_PUBLIC_CITY=York');
  await picture(900, 600).toFile(path.join(root, 'app/pot.jpg'));
  for (const name of ['app/opengraph-image.png', 'app/apple-icon.png', 'public/cup.png'])
    await picture(60, 40).toFile(path.join(root, name));
}

/** What the app fetches from. `variables` tell it the address. */
export async function startApi() {
  const asked = [];
  const photo = await picture(500, 500).jpeg().toBuffer();
  const server = http.createServer(({url}, response) => {
    asked.push(url);
    if (url === '/stock') response.end('7 left');
    else response.writeHead(200, {'content-type': 'image/jpeg'}).end(photo);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const variables = {TEA_API: `http://127.0.0.1:${server.address().port}`};
  return {asked, variables, close: () => server.close().closeAllConnections()};
}
