package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.ledger.Account;
import dev.iotrail.agent.internal.cache.ledger.Ledger;
import dev.iotrail.agent.internal.context.CallSite;
import org.jspecify.annotations.Nullable;

/** Reads that were served from memory, in order, of which the policy has yet to hear. */
final class Hits {
  static final int CAPACITY = 128;

  private final Account[] accounts = new Account[CAPACITY];
  private final @Nullable CallSite[] sites = new CallSite[CAPACITY];
  private final long[] offsets = new long[CAPACITY];
  private final int[] lengths = new int[CAPACITY];
  private int size;

  int size() {
    return size;
  }

  @SuppressWarnings("ReferenceEquality") // Storing the same reference again costs a GC barrier.
  void add(Account account, long offset, int length, @Nullable CallSite site) {
    if (accounts[size] != account) {
      accounts[size] = account;
    }
    if (sites[size] != site) {
      sites[size] = site;
    }
    offsets[size] = offset;
    lengths[size] = length;
    size++;
  }

  void tell(Ledger ledger) {
    for (int i = 0; i < size; i++) {
      long misses = ledger.read(accounts[i], offsets[i], lengths[i], sites[i], Ledger.NOT_FETCHED);
      ledger.savings().read(lengths[i], 0, misses);
    }
  }

  void clear() {
    size = 0;
  }
}
