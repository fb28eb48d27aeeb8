/** The SVG elements whose names HTML does not have too. */
const SVG_ONLY =
  /^(animate\w*|circle|clipPath|defs|desc|ellipse|fe[A-Z]\w*|filter|foreignObject|g|image|line|(linear|radial)Gradient|marker|mask|metadata|mpath|path|pattern|poly(gon|line)|rect|set|stop|switch|symbol|text(Path)?|tspan|use|view)$/;

export const isInsideSvg = (tag = ''): boolean => SVG_ONLY.test(tag);
