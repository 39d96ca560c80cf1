export type HeapQuery = object;

export type HeapView = object;
