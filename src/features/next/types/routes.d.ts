type NextSegmentParams<Segment> = Segment extends `[[...${infer Name}]]`
  ? {[Key in Name]?: string[]}
  : Segment extends `[...${infer Name}]`
    ? Record<Name, string[]>
    : Segment extends `[${infer Name}]`
      ? Record<Name, string>
      : {};

type NextRouteParams<Route> = Route extends `${infer Segment}/${infer Rest}`
  ? NextSegmentParams<Segment> & NextRouteParams<Rest>
  : NextSegmentParams<Route>;

interface RouteContext<Route extends string> {
  params: Promise<NextRouteParams<Route>>;
}

interface PageProps<Route extends string> extends RouteContext<Route> {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

interface LayoutProps<Route extends string> extends RouteContext<Route> {
  children: import('react').ReactNode;
}
