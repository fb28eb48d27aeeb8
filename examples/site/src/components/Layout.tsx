import {Scripts, Styles} from 'jsx-page-loader/injectors';
import {currentPage} from 'jsx-page-loader/site';
import type {ReactNode} from 'react';
import '../styles/base.css';
import css from './Layout.module.css';

/** The content of site.yaml. */
interface SiteData {
  site: {name: string; note: string; links: {label: string; url: string}[]};
}

interface Props {
  title: string;
  description: string;
  children: ReactNode;
}

export function Layout({title, description, children}: Props) {
  const page = currentPage<SiteData>();
  const {site} = page.props;
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>
          {title} | {site.name}
        </title>
        <meta name="description" content={description} />
        <meta property="og:title" content={title} />
        <link rel="icon" href="../images/logo.svg" />
        <link rel="alternate" type="application/rss+xml" title={site.name} href="/feed.xml" />
        <link
          rel="preload"
          as="font"
          type="font/woff2"
          crossOrigin=""
          href="@fontsource/inter/files/inter-latin-400-normal.woff2"
        />
        <link
          rel="preload"
          as="font"
          type="font/woff2"
          crossOrigin=""
          href="@fontsource/inter/files/inter-latin-700-normal.woff2"
        />
        <Styles />
      </head>
      <body>
        <a className={css.skip} href="#content">
          Skip to content
        </a>
        <header className={css.header}>
          <div className="container">
            <a className={css.brand} href="/">
              <img src="../images/logo.svg" alt="" width={28} height={28} />
              {site.name}
            </a>
            <nav aria-label="Main">
              {site.links.map(({label, url}) => (
                <a key={url} href={url} aria-current={url === page.url ? 'page' : undefined}>
                  {label}
                </a>
              ))}
            </nav>
          </div>
        </header>
        <main id="content">{children}</main>
        <footer className={css.footer}>
          <div className="container">
            <p>{site.note}</p>
            <a href="/privacy/">Privacy</a>
          </div>
        </footer>
        {/* Writes nothing on a page that has no island. */}
        <Scripts />
      </body>
    </html>
  );
}
