import type {ReactNode} from 'react';
import {Search, ThemeScript, ThemeSwitch} from 'jsx-page-loader/docs/controls';
import {Scripts, Styles} from 'jsx-page-loader/injectors';
import {currentPage, href} from 'jsx-page-loader/site';
import font from '@fontsource-variable/newsreader/files/newsreader-latin-wght-normal.woff2';
import {BLOG} from '@/blog';
import 'jsx-page-loader/docs/search.css';
import '@/styles.css';

const LINKS = {Tags: '/tags/', About: '/about/'};

interface Props {
  title?: string;
  description?: string;
  /** The social card of a post. */
  card?: string;
  children: ReactNode;
}

export default function Document({title, description = BLOG.description, card, children}: Props) {
  const {url} = currentPage();
  return (
    <html lang={BLOG.language}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title ? `${title} | ${BLOG.title}` : BLOG.title}</title>
        <meta name="description" content={description} />
        <meta property="og:title" content={title ?? BLOG.title} />
        <meta property="og:description" content={description} />
        <meta property="og:type" content={card ? 'article' : 'website'} />
        <meta property="og:url" content={url} />
        <meta property="og:image" content={card ?? href('/card.png')} />
        <meta name="twitter:card" content="summary_large_image" />
        <link rel="canonical" href={url} />
        <link rel="icon" href={href('/favicon.svg')} />
        <link rel="alternate" type="application/rss+xml" title={BLOG.title} href={href('/feed.xml')} />
        <link rel="preload" as="font" type="font/woff2" href={font} crossOrigin="" />
        <ThemeScript />
        <Styles />
      </head>
      <body className="mx-auto flex min-h-dvh max-w-5xl flex-col bg-paper px-5 wrap-anywhere text-ink antialiased sm:px-8">
        <a href="#Content" className="absolute -top-20 bg-paper p-3 focus:top-2">
          Skip to the content
        </a>
        <header className="flex items-center gap-1 border-b border-line py-5 text-sm text-muted">
          <a href={href('/')} className="me-auto font-serif text-2xl font-semibold tracking-tight text-ink">
            {BLOG.title}
          </a>
          <nav aria-label="Site" className="flex shrink-0">
            {Object.entries(LINKS).map(([label, path]) => (
              <a
                key={path}
                href={href(path)}
                aria-current={url === href(path) ? 'page' : undefined}
                className="p-2 hover:text-ink aria-[current]:text-accent sm:px-3"
              >
                {label}
              </a>
            ))}
          </nav>
          <Search className="icon-button" lang={BLOG.language} />
          <ThemeSwitch className="icon-button" lang={BLOG.language} />
        </header>
        {/* No heading's id has a capital letter. */}
        <main id="Content" className="grow py-12 sm:py-20">
          {children}
        </main>
        <footer className="flex justify-between border-t border-line py-8 text-sm text-muted">
          <p>{BLOG.title}</p>
          <a href={href('/feed.xml')} className="underline underline-offset-4 hover:text-ink">
            RSS feed
          </a>
        </footer>
        <Scripts />
      </body>
    </html>
  );
}
