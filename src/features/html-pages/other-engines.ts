import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {positionAt} from '../../shared/text.js';
import type {EngineResult} from './engines.js';

/** EJS and its kin, Nunjucks and Liquid, and PHP. `{{ }}` is left out, since browser libraries use it too. */
const ENGINE_TAG = /<%[^]{1,400}?%>|\{%[^]{1,400}?%\}|<\?(?:php\b|=)[^]{1,400}?\?>/;
/** Where such text is a sample, or a template for the browser. */
const QUOTED = /<!--[^]*?-->|<(script|style|pre|code|textarea|template)[\s>][^]*?<\/\1/gi;

/** A warning for the first tag of another engine that the page's author wrote and no engine has run. */
export function findOtherEngine({html, frames}: EngineResult): Problem | undefined {
  const tag = /[<{]%|<\?/.test(html) ? ENGINE_TAG.exec(html.replace(QUOTED, keepOpeningTag))?.[0] : undefined;
  const frame = tag ? frames.find(({source}) => source.includes(tag)) : undefined;
  if (!tag || !frame) return undefined;
  const at = {file: frame.file, ...positionAt(frame.source, frame.source.indexOf(tag))};
  return problem('engine-unknown', at, tag.replace(/\s+/g, ' '));
}

/** It may hold a URL, as in `<script src="<%= app %>">`. */
function keepOpeningTag(quoted: string): string {
  return /^<\w(?:"[^"]*"|'[^']*'|[^>])*>/.exec(quoted)?.[0] ?? '';
}
