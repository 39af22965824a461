package dev.iotrail.internal.benchmark.steer;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.steer.plan.Drop;
import dev.iotrail.agent.internal.steer.plan.PagePlan;
import dev.iotrail.agent.internal.steer.plan.PlannedFile;
import dev.iotrail.agent.internal.steer.plan.Ranges;
import dev.iotrail.internal.benchmark.steer.Calls.Call;
import dev.iotrail.internal.benchmark.steer.Script.Action;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives a trace's calls to the agent's own planner, and writes them with the hints that it makes.
 * Every policy then gets the very calls that Linux does, and native programs can be steered too.
 *
 * <p>{@code TRACE (SCRIPT POLICY BLOCKS)...}. It runs in a JVM of its own, since the agent's
 * classes must not be on the class path of the programs that the agent is given to.
 */
public final class HintedScript {
  private static final int MOST_FILES = 1 << 16;

  private final Script script;
  private final PagePlan plan;
  private final BitSet steered = new BitSet();
  private final Map<Integer, Long> ends = new HashMap<>();
  private long fetchedBlocks;
  private long fetches;

  private HintedScript(Script script, String policy, int blocks) {
    this.script = script;
    PolicySpec spec = PolicyCatalog.builtIn().parse(policy, hints -> "");
    plan =
        new PagePlan(
            new PagePlan.Settings(spec, "context", blocks, true, blocks, MOST_FILES, true));
  }

  /** Prints the blocks and the requests that the plan expects each script to read. */
  public static void main(String[] args) throws IOException {
    Calls calls = Calls.read(Path.of(args[0]));
    for (int i = 1; i < args.length; i += 3) {
      try (Script script = new Script(Path.of(args[i]), calls.firstSizes())) {
        HintedScript hinted = new HintedScript(script, args[i + 1], Integer.parseInt(args[i + 2]));
        for (Call call : calls.all()) {
          hinted.add(call);
        }
        System.out.println(hinted.fetchedBlocks + " " + hinted.fetches);
      }
    }
  }

  private void add(Call call) throws IOException {
    PlannedFile file =
        plan.file(new NamedFile(new FileIdentity(0, call.file(), 0, 0), ""), call.nanos());
    CallSite site = new CallSite(call.context(), call.context(), List.of());
    switch (call.action()) {
      case OPEN -> plan.opened(file, call.length());
      case WRITE -> plan.written(file, call.offset(), call.length(), site, call.nanos());
      case SYNC -> plan.synced(file, call.nanos());
      case CUT -> plan.truncated(file, call.length());
      default -> read(file, call, site);
    }
    script.add(call.action(), call.file(), call.offset(), call.length());
    if (call.action() == Action.READ || call.action() == Action.LOAD) {
      refetchIfSlow(file, call);
    }
    if (plan.drops.isBatchFull()) {
      for (Drop drop : plan.drops.take(call.nanos(), false)) {
        hint(Action.DROP, (int) drop.name().identity().inode(), drop.clean());
      }
    }
  }

  private void read(PlannedFile file, Call call, CallSite site) throws IOException {
    Ranges missing =
        call.length() == 0 ? null : plan.read(file, call.offset(), call.length(), site);
    if (call.action() == Action.STORE) {
      plan.changed(file, call.offset(), call.length(), call.nanos());
    }
    if (plan.steers(file) != steered.get(call.file())) {
      steered.flip(call.file());
      script.add(Action.STEER, call.file(), 0, plan.steers(file) ? 1 : 0);
    }
    if (missing != null) {
      fetchedBlocks += missing.blocks();
      fetches += missing.count();
      if (plan.steers(file)) {
        hint(Action.FETCH, call.file(), missing);
      }
    }
  }

  /** The agent does this after a read that goes on from the last one, and that took long. */
  private void refetchIfSlow(PlannedFile file, Call call) throws IOException {
    long end = call.offset() + call.length();
    Long previousEnd = ends.put(call.file(), end);
    long from = (end + Script.BLOCK - 1) / Script.BLOCK;
    if (previousEnd != null && previousEnd == call.offset() && plan.steers(file)) {
      script.add(
          Action.REFETCH,
          call.file(),
          from * Script.BLOCK,
          (plan.refetchEnd(file, from) - from) * Script.BLOCK);
    }
  }

  private void hint(Action action, int file, Ranges ranges) throws IOException {
    for (int i = 0; i < ranges.count(); i++) {
      script.add(
          action,
          file,
          ranges.from(i) * Script.BLOCK,
          (ranges.to(i) - ranges.from(i)) * Script.BLOCK);
    }
  }
}
