import type {ReactNode} from 'react';
import {getHost} from './host.js';

/** What a template's `<script src>` or stylesheet `<link>` becomes when it names a source file. */
export function BundledTag(props: object): ReactNode {
  return getHost()?.bundle(props);
}
