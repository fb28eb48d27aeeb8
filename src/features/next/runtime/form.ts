import {createElement} from 'react';
import type {ComponentProps, ReactNode} from 'react';
import {addressOf} from './urls.js';

type FormProps = ComponentProps<'form'> & {prefetch?: unknown; replace?: boolean; scroll?: boolean};

export default function Form({
  action,
  prefetch: _prefetch,
  replace: _replace,
  scroll: _scroll,
  ...rest
}: FormProps): ReactNode {
  return createElement('form', {...rest, action: typeof action === 'string' ? addressOf(action) : action});
}
