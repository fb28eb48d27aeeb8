import type {ReactNode} from 'react';
import {Scripts, Styles} from 'jsx-page-loader/injectors';
import {currentPage, href} from 'jsx-page-loader/site';
import Contents from '../components/Contents';
import Neighbours from '../components/Neighbours';
import Search from '../components/Search';
import Sidebar from '../components/Sidebar';
import {sidebarItems, titleOf} from '../navigation';
import type {FrontMatter} from '../navigation';
import '../styles.css';

/** The document around every Markdown page. `siteName` comes from site.config.ts. */
export default function Layout({siteName, children}: {siteName: string; children: ReactNode}) {
  const page = currentPage<FrontMatter>();
  const {url, props, excerpt, headings = []} = page;
  const title = titleOf(page);
  const items = sidebarItems();
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title === siteName ? title : `${title} | ${siteName}`}</title>
        <meta name="description" content={props.description ?? excerpt} />
        <link rel="icon" href="../favicon.svg" />
        <Styles />
      </head>
      <body>
        <a href="#content" className="skip">
          Skip to the content
        </a>
        <header className="bar">
          <a href={href('/')} className="brand">
            <img src="../favicon.svg" alt="" width={26} height={26} />
            {siteName}
          </a>
          <Search />
          <button type="button" className="menu" popoverTarget="sidebar" aria-label="Menu">
            <svg viewBox="0 0 24 24" aria-hidden="true">
              <path d="M4 6h16M4 12h16M4 18h16" />
            </svg>
          </button>
        </header>
        <div className="columns">
          <Sidebar items={items} url={url} />
          <main id="content">
            <article className="text" data-pagefind-body>
              {!headings.some(({depth}) => depth === 1) && <h1>{title}</h1>}
              {props.description && <p className="lead">{props.description}</p>}
              {children}
            </article>
            <Neighbours items={items} url={url} />
          </main>
          <Contents headings={headings} />
        </div>
        <Scripts />
      </body>
    </html>
  );
}
