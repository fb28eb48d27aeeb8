import type {ReactNode} from 'react';
import {Scripts, Styles} from '../../../injectors/index.js';
import {currentPage} from '../../../injectors/site.js';
import {textOf} from '../model/pages.js';
import type {Frame} from '../model/types.js';
import {Header, logoUrl, MENU_ID, SiteLinks} from './header.js';
import {Features, Hero} from './hero.js';
import {docsHost} from './host.js';
import {Contents, Footer, PageFooter} from './page-parts.js';
import {Sidebar} from './sidebar.js';
import {parts} from './site-parts.js';

const MAIN_ID = 'docs:main';

interface Props {
  /** For a page that is not Markdown, and has no such prop. */
  title?: unknown;
  children?: ReactNode;
}

/** The document around every page of the theme. */
export default function Layout({title, children}: Props): ReactNode {
  const own = docsHost().frame();
  const frame = {...own, title: textOf(title) ?? own.title};
  const {strings, isSplash, files} = frame;
  const {props, publicPath} = currentPage();
  const description = textOf(props.description);
  const Parts = {Header, Sidebar, Contents, Hero, PageFooter, Footer, Head: () => null, ...parts};
  return (
    <html lang={frame.lang} dir={frame.dir}>
      <head>
        <Metadata frame={frame} />
        <script dangerouslySetInnerHTML={{__html: files.inline}} />
        <link rel="stylesheet" href={publicPath + files.stylesheet} />
        <Styles />
        <script src={publicPath + files.script} defer />
        {frame.hasDiagram && files.diagrams && <script src={publicPath + files.diagrams} defer />}
        <Parts.Head frame={frame} />
      </head>
      <body className={isSplash ? 'docs-splash' : undefined}>
        <a href={`#${MAIN_ID}`} className="docs-skip">
          {strings.skip}
        </a>
        <Parts.Header frame={frame} />
        <div className="docs-columns">
          <div id={MENU_ID} className="docs-menu" popover="auto">
            <SiteLinks frame={frame} />
            <Parts.Sidebar frame={frame} />
          </div>
          {!isSplash && <Parts.Contents frame={frame} />}
          <main id={MAIN_ID} data-copy={strings.copy} data-copied={strings.copied}>
            <article className="docs-text" data-pagefind-body="">
              {isSplash && <Parts.Hero frame={frame} />}
              {!isSplash && !frame.hasHeading && <h1>{frame.title}</h1>}
              {!isSplash && !frame.hasHeading && description && <p className="docs-lead">{description}</p>}
              <Features />
              {children}
            </article>
            {!isSplash && <Parts.PageFooter frame={frame} />}
          </main>
          <Parts.Footer frame={frame} />
        </div>
        <Scripts />
      </body>
    </html>
  );
}

function Metadata({frame: {title, siteTitle, hasOrigin}}: {frame: Frame}): ReactNode {
  const {props, excerpt, url, output} = currentPage();
  const description = textOf(props.description) ?? textOf(excerpt);
  const isIndexed = props.noindex !== true && props.unlisted !== true && !/(^|\/)404\.html$/.test(output);
  return (
    <>
      <meta charSet="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>{title === siteTitle ? title : `${title} | ${siteTitle}`}</title>
      <meta property="og:title" content={title} />
      <meta property="og:site_name" content={siteTitle} />
      {description && <meta name="description" content={description} />}
      {description && <meta property="og:description" content={description} />}
      {isIndexed ? (
        hasOrigin && <link rel="canonical" href={url} />
      ) : (
        <meta name="robots" content="noindex" />
      )}
      {logoUrl() && <link rel="icon" href={logoUrl()} />}
    </>
  );
}
