package dev.iotrail.agent.internal.cache.ledger;

import dev.iotrail.agent.internal.hook.FileIdentity;
import dev.iotrail.agent.internal.hook.NamedFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A bounded table of files. When it is full, one that was not used lately makes room. */
final class Accounts {
  private Map<FileIdentity, Account> byIdentity = new HashMap<>();
  private final List<Account> bySlot = new ArrayList<>();
  private final int limit;
  private final Consumer<Account> displaced;
  private int hand;

  Accounts(int limit, Consumer<Account> displaced) {
    this.limit = limit;
    this.displaced = displaced;
  }

  Account of(NamedFile file) {
    Account account = byIdentity.get(file.identity());
    if (account == null) {
      account = new Account(file);
      admit(account);
    }
    account.file = file;
    return account;
  }

  /** Notes a use. A displaced file that is still open comes back, without its blocks. */
  void use(Account account) {
    if (account.slot == Account.NONE) {
      admit(account);
    }
    account.usedLately = true;
  }

  /** Keeps the files but not their blocks, whatever state an error left the table in. */
  void forgetBlocks() {
    byIdentity = new HashMap<>();
    for (int slot = 0; slot < bySlot.size(); slot++) {
      Account account = bySlot.get(slot);
      account.slot = slot;
      account.endPosition = 0;
      byIdentity.putIfAbsent(account.file.identity(), account);
    }
  }

  String pathOf(int number) {
    for (Account account : bySlot) {
      if (account.number == number) {
        return account.file.path();
      }
    }
    return "";
  }

  private void admit(Account account) {
    if (bySlot.size() < limit) {
      int slot = bySlot.size();
      bySlot.add(account);
      account.slot = slot;
    } else {
      int slot = vacate();
      bySlot.set(slot, account);
      account.slot = slot;
    }
    byIdentity.putIfAbsent(account.file.identity(), account);
  }

  private int vacate() {
    while (bySlot.get(hand).usedLately) {
      bySlot.get(hand).usedLately = false;
      hand = (hand + 1) % limit;
    }
    int slot = hand;
    hand = (hand + 1) % limit;
    Account victim = bySlot.get(slot);
    displaced.accept(victim);
    byIdentity.remove(victim.file.identity(), victim);
    victim.slot = Account.NONE;
    return slot;
  }
}
