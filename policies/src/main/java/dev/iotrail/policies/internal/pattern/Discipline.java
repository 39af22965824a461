package dev.iotrail.policies.internal.pattern;

/** How a group of blocks picks its own victim. */
enum Discipline {
  LRU,
  MRU,
  LFU
}
