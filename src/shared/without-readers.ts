/** The compilers whose config a tool has written, which knows that none of its plugins reads pages. */
export const withoutReaders = new WeakSet<object>();
