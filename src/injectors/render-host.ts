import type {ReactNode} from 'react';

/** What the rendering of a page offers to `<Module>`, `<Scripts>` and `<Styles>`. */
export interface RenderHost {
  /** `Plain` is the component to use where the island is plain content, as inside another island's code. */
  island(props: object, Plain: (props: object) => ReactNode): ReactNode;
  tags(tag: 'script' | 'link', props: object): ReactNode;
  bundle(props: object): ReactNode;
}
