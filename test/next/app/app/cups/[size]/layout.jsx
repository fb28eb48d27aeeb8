export const generateStaticParams = () => [{size: 'small'}];

export default function Cups({children}) {
  return children;
}
