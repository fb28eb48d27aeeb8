// The top of a home page, from front matter as VitePress or Starlight has it.
import type {ReactNode} from 'react';
import {currentPage} from '../../../injectors/site.js';
import {fieldsOf, textOf} from '../model/pages.js';
import type {Frame} from '../model/types.js';
import {Card, Cards} from './content.js';
import {docsHost} from './host.js';

const listOf = (value: unknown): Record<string, unknown>[] =>
  Array.isArray(value) ? value.map(fieldsOf) : [];

function imageOf(value: unknown): ReactNode {
  const {src, file, light, alt} = fieldsOf(value);
  const url = textOf(value) ?? textOf(src ?? file ?? light);
  return url && <img src={url.startsWith('/') ? docsHost().urlOf(url) : url} alt={textOf(alt) ?? ''} />;
}

export function Hero({frame: {title, hasHeading, startUrl, strings}}: {frame: Frame}): ReactNode {
  const {props} = currentPage();
  const hero = fieldsOf(props.hero);
  const given = listOf(hero.actions).flatMap((action) => {
    const [label, link] = [textOf(action.text ?? action.label), textOf(action.link)];
    return label && link ? [{label, url: docsHost().urlOf(link)}] : [];
  });
  // This page has no sidebar, so it needs some way on.
  const actions = given.length || !startUrl ? given : [{label: strings.start, url: startUrl}];
  const Heading = hasHeading ? 'p' : 'h1';
  const tagline = textOf(hero.tagline ?? props.description);
  return (
    <div className="docs-hero">
      <div>
        <Heading className="docs-hero-title">
          <span>{textOf(hero.name ?? hero.title) ?? title}</span> {textOf(hero.text)}
        </Heading>
        {tagline && <p className="docs-tagline">{tagline}</p>}
        <p className="docs-actions">
          {actions.map(({label, url}, index) => (
            <a key={index} href={url}>
              {label}
            </a>
          ))}
        </p>
      </div>
      {imageOf(hero.image)}
    </div>
  );
}

export function Features(): ReactNode {
  const features = listOf(currentPage().props.features).filter(({title}) => textOf(title));
  if (!features.length) return null;
  return (
    <Cards>
      {features.map(({title, details, description, icon, link}, index) => (
        <Card
          key={index}
          title={textOf(title)}
          description={textOf(details ?? description)}
          icon={textOf(icon)?.replace(/^<[^]*/, '') ?? imageOf(icon)}
          href={textOf(link)}
        />
      ))}
    </Cards>
  );
}
