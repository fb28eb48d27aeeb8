import {getTemplate} from 'jsx-page-loader/code-split';
import {Module, Scripts, Styles} from 'jsx-page-loader/injectors';
import type {PageProps} from 'jsx-page-loader/injectors';
import {hydrate} from 'jsx-page-loader/render';
import {allPages, currentPage} from 'jsx-page-loader/site';

export const code: string = getTemplate('').code;

export default function Page({title, scripts, styles}: PageProps & {title: string}) {
  return (
    <html>
      <head>
        <title>{title}</title>
        <Styles files={styles} media="print" />
      </head>
      <body>
        <Module hydratable onLoad={hydrate('app', {identifierPrefix: 'a'})}>
          <b>{currentPage().url}</b>
        </Module>
        <Module when="visible" as="aside" className="wide" fallback={<i />}>
          {allPages().length}
        </Module>
        <Scripts files={scripts} defer />
      </body>
    </html>
  );
}
