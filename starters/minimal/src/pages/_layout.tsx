import type {ReactNode} from 'react';
import {Scripts, Styles} from 'jsx-page-loader/injectors';
import {currentPage, href} from 'jsx-page-loader/site';
import '@/styles.css';

const LINKS = {Home: '/', About: '/about/'};

/** The document around every page. A Markdown page gets it by itself, with its front matter as props. */
export default function Layout({title, children}: {title: string; children: ReactNode}) {
  const {url} = currentPage();
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <link rel="icon" href={href('/favicon.svg')} />
        <Styles />
      </head>
      <body>
        <nav>
          {Object.entries(LINKS).map(([label, path]) => (
            <a key={path} href={href(path)} aria-current={href(path) === url ? 'page' : undefined}>
              {label}
            </a>
          ))}
        </nav>
        <main>{children}</main>
        <Scripts />
      </body>
    </html>
  );
}
