package dev.iotrail.policies.internal.pattern;

/** How a group of blocks picks its own victim. */
enum EvictionOrder {
  LRU,
  MRU,
  LFU
}
