export function useMDXComponents() {
  return {h1: ({children}) => <h1 className="guide">Guide: {children}</h1>};
}
