/** A writable version of a read-only type, for use while a value is being built. */
export type Draft<T> = { -readonly [Name in keyof T]: T[Name] };
