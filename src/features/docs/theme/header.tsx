import {version} from 'react';
import type {ReactNode} from 'react';
import {href} from '../../../injectors/site.js';
import type {Frame, Target} from '../model/types.js';
import {SearchDialog, ThemeButton} from './buttons.js';
import {Icon} from './icon.js';
import {logo, parts} from './site-parts.js';

/** A colon is in no heading's id. */
export const MENU_ID = 'docs:menu';

/** React 18 does not know this attribute, and each version warns of the other's spelling. */
const TARGET = version.startsWith('18.') ? 'popovertarget' : 'popoverTarget';

export const logoUrl = (): string | undefined => (logo?.startsWith(href('/')) ? logo : logo && href(logo));

export function Header({frame}: {frame: Frame}): ReactNode {
  const {strings, languages} = frame;
  const Name = parts.Brand ?? Brand;
  return (
    <header className="docs-header">
      <Name frame={frame} />
      <SiteLinks frame={frame} />
      {frame.hasSearch && <SearchDialog strings={strings} base={href('/')} className="docs-search-button" />}
      {languages.length > 1 && (
        <details className="docs-languages">
          <summary className="docs-icon-button" aria-label={strings.language}>
            <Icon name="language" />
          </summary>
          <ul>
            {languages.map(({locale, label, url, isCurrent}) => (
              <li key={locale}>
                <a href={url} lang={locale} hrefLang={locale} aria-current={isCurrent || undefined}>
                  {label}
                </a>
              </li>
            ))}
          </ul>
        </details>
      )}
      <ThemeButton label={strings.theme} className="docs-icon-button" />
      <button
        type="button"
        className="docs-icon-button docs-menu-button"
        aria-label={strings.menu}
        {...{[TARGET]: MENU_ID}}
      >
        <Icon name="menu" />
      </button>
    </header>
  );
}

function Brand({frame}: {frame: Frame}): ReactNode {
  return (
    <a href={frame.homeUrl} className="docs-brand">
      {logo && <img src={logoUrl()} alt="" sizes="4rem" />}
      <span>{frame.siteTitle}</span>
    </a>
  );
}

/** These stand in the header of a wide window, and in the menu of a narrow one. */
export function SiteLinks({frame: {nav, social, strings}}: {frame: Frame}): ReactNode {
  if (!nav.length && !social.length) return null;
  const link = ({label, url, isCurrent}: Target, index: number): ReactNode => (
    <a key={index} href={url} aria-current={isCurrent || undefined}>
      {label}
    </a>
  );
  return (
    <nav className="docs-links" aria-label={strings.site}>
      {nav.map(link)}
      {social.length > 0 && <span className="docs-social">{social.map(link)}</span>}
    </nav>
  );
}
