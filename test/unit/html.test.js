import fc from 'fast-check';
import {parse} from 'parse5';
import {expect, test} from 'vitest';
import {squeezeCss} from '../../build/features/hardening/minify.js';
import {addPolicy} from '../../build/features/hardening/policy.js';
import {NameFinder} from '../../build/plugin/write/name-finder.js';
import {Offers} from '../../build/plugin/write/offers.js';
import {HtmlDocument} from '../../build/html/document.js';
import {PageAssets} from '../../build/html/page-assets.js';
import {scanTags} from '../../build/html/tags.js';
import {settings} from './generators/settings.js';

const PIECES = `<div|<IMG|<span|<script|<style|<textarea|<title|<noscript|>|>|>|/>| |
| a=1| class="x>y"| a="x>y"| B='&amp;"'| c| d = "&copy=1"|=|"|'|/|</script>|</SCRIPT |</style>|</textarea>|</title>|</div>|\
</head>|<span>|<title>|<!-- -->|<!--|-->|--!>|<!doctype html>|<?x|</>|<|text|<![CDATA[|]]>`.split('|');

function elementsOf(node) {
  const own = node.tagName && node.sourceCodeLocation ? [node] : [];
  return [...own, ...(node.childNodes ?? []).flatMap(elementsOf)];
}

test('the tags that are found are those that parse5 finds', () => {
  const property = fc.property(
    fc.array(fc.constantFrom(...PIECES), {maxLength: 25, size: 'max'}),
    (pieces) => {
      const html = `<body>${pieces.join('')}`;
      const expected = elementsOf(parse(html, {sourceCodeLocationInfo: true, scriptingEnabled: false})).map(
        ({tagName, attrs, sourceCodeLocation: {startTag}}) => [
          tagName,
          startTag.startOffset,
          startTag.endOffset,
          attrs.map(({name, value}) => [name, value]),
        ],
      );
      expect(
        new HtmlDocument(html)
          .tags()
          .map(({name, start, end, attributes}) => [name, start, end, [...attributes]]),
      ).toEqual(expected);
      const withAttributes = [...scanTags(html, {skipsBare: true})].filter(
        (tag) => !tag.isEnd && [...tag.attributes.keys()].some((name) => name !== 'class'),
      );
      expect(withAttributes.map(({start}) => start)).toEqual(
        expected.flatMap(([, start, , attributes]) =>
          attributes.some(([name]) => name !== 'class') ? [start] : [],
        ),
      );
    },
  );
  fc.assert(property, settings(3000));
});

test.for([
  ['<html><head><script>"</head>"</script><!-- </head> -->|</head><body>'],
  ['<head><noscript><img></noscript><title><p></title>|</head>'],
  ['<!doctype html><title>a</title>|text<p>'],
  ['<!doctype html>|<p>'],
  ['<html>|<body>'],
])('the head ends at the bar in %s', ([marked]) => {
  expect(new HtmlDocument(marked.replace('|', '')).endOfHead()).toBe(marked.indexOf('|'));
});

test('an empty element in SVG holds no text', () => {
  const document = new HtmlDocument('<svg><title/><style>a &gt; b<![CDATA[&gt;]]></style></svg><img>');
  expect(document.tags().map(({name}) => name)).toEqual(['svg', 'title', 'style', 'img']);
  expect(document.tags('style')[0].text).toBe('a > b&gt;');
});

test.for([
  [
    '@layer a , b ;\n h1 { color: red ; & b :hover { top: calc(1px + 2px) } }',
    '@layer a,b;h1{color:red;& b :hover{top:calc(1px + 2px)}}',
  ],
  [
    'a::after { content: " ; } /* " } /* gone */ b { background: url(a,  b.png) }',
    'a::after{content:" ; } /* "}b{background:url(a,  b.png)}',
  ],
  [
    'a { margin: 1px/* x */-2px; top: 1/**/.5em; left: 1/**//**/% }',
    'a{margin:1px/**/-2px;top:1/**/.5em;left:1/**//**/%}',
  ],
  ['/* x */.\\31/**/ a{/* x */top:0;/* x */}', '.\\31/**/ a{top:0;}'],
  ['a { --empty: ; }', 'a{--empty: }'],
])('squeezing %s keeps its meaning', ([css, expected]) => {
  expect(squeezeCss(css).replace('} b', '}b')).toBe(expected);
});

function applyPolicy(html, given = {}, {files = {}, usesWebAssembly = false} = {}) {
  const document = new HtmlDocument(html);
  const warnings = [];
  const assets = new PageAssets(
    {has: (name) => name in files, contentOf: (name) => Buffer.from(files[name])},
    '/',
  );
  const script = {
    name: 'a.js',
    source: {buffer: () => (usesWebAssembly ? 'WebAssembly.instantiate(a)' : '')},
  };
  const context = {config: {integrations: []}, compilation: {getAssets: () => [script]}};
  addPolicy(given, context)(html, {
    document,
    assets,
    report: ({what, code}) => warnings.push(`${what} (${code})`),
  });
  const meta = document.tags('meta').find(({attributes}) => /policy/i.test(attributes.get('http-equiv')));
  return {policy: meta.attributes.get('content'), warnings: warnings.join(), html: document.html};
}

test('a policy allows what the page holds', () => {
  expect(applyPolicy('<p style="top:0">', {'default-src': "'self'"})).toMatchObject({
    policy: expect.stringContaining("style-src-attr 'unsafe-inline'"),
    warnings: '',
  });
  expect(applyPolicy('<noscript><style>a{}</style></noscript>').policy).toMatch(/style-src 'self' 'sha256-/);
  const files = {'a.css': '@import url("https://fonts.example/css?family=A;B");'};
  expect(applyPolicy('<link rel="stylesheet" href="/a.css">', {}, {files})).toMatchObject({
    policy: expect.stringContaining("style-src 'self' https://fonts.example/css;"),
    warnings: '',
  });
  expect(applyPolicy('<script src="/a.js"></script>', {}, {usesWebAssembly: true}).policy).toContain(
    "'wasm-unsafe-eval'",
  );
  expect(applyPolicy('<p>', {}, {usesWebAssembly: true}).policy).not.toContain('wasm');
});

test('what given directives block is named', () => {
  const own = {'style-src': "'self'", 'script-src': "'self'"};
  const html =
    '<style>@import "https://fonts.example/a.css";</style><p style="top:0" onclick="a()"><script>WebAssembly.compile()</script>';
  expect(applyPolicy(html, own).warnings).toContain('(policy-blocks)');
  expect(applyPolicy(html, own).warnings).toMatch(
    /`style` attributes.*WebAssembly.*event handlers.*fonts\.example/,
  );
});

test.for(['<!-- a -->\n<!doctype html>', '<?xml version="1.0"?><!DOCTYPE html>', '\uFEFF'])(
  'the policy goes after %j',
  (start) => expect(applyPolicy(`${start}<title>a</title>`).html.indexOf('<meta')).toBe(start.length),
);

test('a policy allows what frames hold, and what modules import', () => {
  const style = '<style>p{top:0}</style>';
  const framed = `<iframe srcdoc="<iframe srcdoc='${style}'></iframe>"></iframe>`;
  expect(applyPolicy(framed).policy).toBe(applyPolicy(style).policy);
  const map = {
    imports: {a: 'https://a.example/a@1/a.js?b', own: '/own.js'},
    scopes: {'/': {b: '//b.example/b/'}},
  };
  const html = `<script type="importmap">${JSON.stringify(map)}</script><script type="importmap">{</script>
    <script type="module">import 'https://c.example'; log("from 'https://d.example/d.js'")</script>`;
  expect(applyPolicy(html).policy).toContain(
    "'self' https://a.example/a@1/ b.example/b/ https://c.example 'sha",
  );
  expect(applyPolicy(html, {'script-src': "'self' b.example c.example"}).warnings).toMatch(
    /^[^,]*a\.js[^,]*$/,
  );
});

test('the charset stays ahead of the policy', () => {
  const charset = '<meta http-equiv="content-type" content="text/html; charset=utf-8">';
  for (const head of [charset, `<title>a</title>${charset}`]) {
    const {html} = applyPolicy(`<html><head>${head}</head></html>`);
    expect([html.indexOf(charset), html.lastIndexOf(charset)]).toEqual([12, 12]);
  }
});

test('a file is found by its URL however that is escaped, and not by a longer name', () => {
  const finder = new NameFinder([
    'a/pot.png',
    'b/pot.png',
    'tea & café.jpg',
    'c.gif?v=1',
    'd.gif',
    'LICENSE',
  ]);
  const html =
    '<img src="../a/pot.png" srcset="/tea%20&amp;%20caf%C3%A9.jpg 2x"><a href="?u=%2Fc.gif%3Fv%3D1">d.gifs';
  expect(
    new Offers([finder])
      .namedIn(html)
      .map(({name}) => name)
      .toSorted(),
  ).toEqual(['a/pot.png', 'c.gif?v=1', 'tea & café.jpg']);
});
