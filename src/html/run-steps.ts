import {HtmlDocument} from '../shared/html-document.js';
import {STAGES} from '../shared/html-step.js';
import type {HtmlStep, StepPage} from '../shared/html-step.js';

/** Makes the function that finishes a page. Steps of one stage run in the order given. */
export function composeSteps(steps: HtmlStep[]): (html: string, page: StepPage) => Promise<string> {
  const ordered = steps.toSorted((a, b) => STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage));
  return async (html, page) => {
    const document = new HtmlDocument(html);
    for (const step of ordered) {
      const running = step.run(document, page);
      if (running) await running;
    }
    return document.html;
  };
}
