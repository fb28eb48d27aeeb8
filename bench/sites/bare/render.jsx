import fs from 'node:fs';
import {renderToString} from 'react-dom/server';

const [script, style] = ['.js', '.css'].map((end) =>
  fs.readdirSync('dist').find((name) => name.endsWith(end)),
);
const pages = import.meta.webpackContext('./pages', {regExp: /^\.\/.*\.jsx$/});
for (const name of pages.keys()) {
  const Page = pages(name).default;
  fs.writeFileSync(
    `dist/${name.replace('.jsx', '.html')}`,
    renderToString(<Page script={script} style={style} />),
  );
}
