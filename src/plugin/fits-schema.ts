/** The part of JSON Schema that the options use. */
export interface Schema {
  type?: 'string' | 'boolean' | 'number' | 'object' | 'array';
  instanceof?: 'Function' | 'RegExp';
  enum?: unknown[];
  anyOf?: Schema[];
  minLength?: number;
  pattern?: string;
  exclusiveMinimum?: number;
  maximum?: number;
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  required?: string[];
  description?: string;
}

/** Whether a value is certainly valid. The real validator takes a tenth of a second to start. */
export function fitsSchema(value: unknown, schema: Schema): boolean {
  if (schema.anyOf) return schema.anyOf.some((choice) => fitsSchema(value, choice));
  if (schema.enum) return schema.enum.includes(value);
  if (schema.instanceof) return value instanceof globalThis[schema.instanceof];
  if (Array.isArray(value))
    return schema.type === 'array' && Array.from(value).every((item) => fitsSchema(item, schema.items ?? {}));
  if (value === null || typeof value !== schema.type) return false;
  const {minLength = 0, pattern = '', exclusiveMinimum = -Infinity, maximum = Number.MAX_VALUE} = schema;
  if (typeof value === 'string') return value.length >= minLength && new RegExp(pattern, 'u').test(value);
  if (typeof value === 'number') return value > exclusiveMinimum && value <= maximum;
  return typeof value !== 'object' || fitsShape(value as Record<string, unknown>, schema);
}

function fitsShape(
  object: Record<string, unknown>,
  {properties = {}, additionalProperties, required = []}: Schema,
): boolean {
  const fits = ([key, item]: [string, unknown]): boolean => {
    const schema = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    if (item === undefined && Object.hasOwn(properties, key)) return !required.includes(key);
    return schema === undefined || (schema !== false && fitsSchema(item, schema));
  };
  return (
    Object.getPrototypeOf(object) === Object.prototype &&
    required.every((key) => key in object) &&
    Object.entries(object).every(fits)
  );
}
