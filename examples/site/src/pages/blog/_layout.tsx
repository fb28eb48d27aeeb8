import type {PageProps} from 'jsx-page-loader/injectors';
import type {ReactNode} from 'react';
import {Layout} from '../../components/Layout';
import {Intro} from '../../components/Intro';
import {PostDate} from '../../components/PostDate';
import {Tags} from '../../components/Tags';
import type {PostProps} from '../../posts';
import '../../styles/prose.css';

type Props = PageProps<PostProps & {children: ReactNode}>;

/** Wraps each Markdown file in this folder: its front matter is the props, and its body the children. */
export default function PostLayout({title, description, date, tags, children}: Props) {
  return (
    <Layout title={title} description={description}>
      <article className="container narrow">
        <Intro title={title} lead={description}>
          <PostDate date={date} />
          <Tags tags={tags} />
        </Intro>
        <div className="prose">{children}</div>
      </article>
    </Layout>
  );
}
