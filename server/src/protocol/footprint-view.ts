export type FootprintQuery = object;

export type FootprintView = object;
