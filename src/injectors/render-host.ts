import type {ReactNode} from 'react';

/** What the rendering of a page offers to `<Module>`, `<Scripts>` and `<Styles>`. */
export interface RenderHost {
  /** `nested` is the component to use if the island is inside another. */
  island(props: object, nested: (props: object) => ReactNode): ReactNode;
  tags(tag: 'script' | 'link', props: object): ReactNode;
  bundle(props: object): ReactNode;
}
