// Follows Mermaid's own script, on the pages that have a diagram. One that cannot be drawn stays code.
declare const mermaid: {
  initialize(config: object): void;
  render(id: string, text: string): Promise<{svg: string}>;
};

const blocks = Array.from(document.querySelectorAll('.docs-text pre > .language-mermaid'), (code) => ({
  text: code.textContent,
  shown: code.parentElement!,
}));
const system = matchMedia('(prefers-color-scheme: dark)');
const sheet = new CSSStyleSheet();
let count = 0;
let drawing = Promise.resolve();

async function draw(): Promise<void> {
  const {theme = system.matches ? 'dark' : 'light'} = document.documentElement.dataset;
  mermaid.initialize({
    startOnLoad: false,
    suppressErrorRendering: true,
    theme: theme === 'dark' ? 'dark' : 'neutral',
  });
  const styles: string[] = [];
  for (const block of blocks) {
    // Mermaid puts this id in selectors. A heading's would be in lower case.
    const drawn = await mermaid.render(`DocsDiagram${(count += 1)}`, block.text).catch(console.error);
    if (!drawn) continue;
    const figure = Object.assign(document.createElement('div'), {
      className: 'docs-diagram',
      innerHTML: drawn.svg,
    });
    // A content security policy blocks styles in markup, but not those that a script sets.
    for (const each of figure.querySelectorAll<SVGElement>('[style]'))
      each.style.cssText = each.getAttribute('style')!;
    for (const each of figure.querySelectorAll('style')) {
      styles.push(each.textContent);
      each.remove();
    }
    const svg = figure.querySelector('svg')!;
    if (!svg.querySelector(':scope > title')) svg.ariaLabel = block.text;
    block.shown.replaceWith(figure);
    block.shown = figure;
  }
  sheet.replaceSync(styles.join(''));
}

const redraw = (): void => void (drawing = drawing.then(draw));
document.adoptedStyleSheets.push(sheet);
new MutationObserver(redraw).observe(document.documentElement, {attributeFilter: ['data-theme']});
system.addEventListener('change', redraw);
redraw();
