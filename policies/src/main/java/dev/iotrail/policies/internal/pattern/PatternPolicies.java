package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltIn.Trait;
import dev.iotrail.policies.internal.BuiltInSetup;
import java.util.List;

/** The policies that detect access patterns. Most are a detector joined to an allocator. */
public final class PatternPolicies {
  private static final String DEAR_PAPER = "Choi, Noh, Min and Cho, USENIX ATC 1999";
  private static final String FRESH_BLOCKS = "fresh blocks after which a context is sequential";
  private static final String RECENT_WINDOW =
      "auto keeps the newest blocks under LRU, as many as it takes to keep up with LRU";
  private static final String RUN_WEIGHT = "weight of the past in a run's period";
  private static final String CONTEXT_WEIGHT = "weight of the past in a context's period";

  /** The window's queues, and the numbers of a cacheful of ghosts. */
  private static final int WINDOW_HEAP = 160;

  private PatternPolicies() {}

  public static List<PolicyProvider> all() {
    return List.of(dear(), lruSeq(), acfc(), ubm(), pcc(), race(), amp(), cap());
  }

  private static BuiltIn race() {
    return new BuiltIn(
            "race",
            "Finds loops by file and scans by context, and divides the cache by marginal gain.",
            "Zhu and Jiang, IEEE Transactions on Computers 2008",
            PatternPolicies::newRace)
        .heap(320)
        .parameter("threshold", "100", FRESH_BLOCKS)
        .parameter("alpha", "0.5", RUN_WEIGHT)
        .parameter("beta", "0.5", CONTEXT_WEIGHT)
        .parameter("recent", "none", RECENT_WINDOW)
        .heapOf("recent", WINDOW_HEAP)
        .with(Trait.USES_CONTEXTS);
  }

  private static Policy newRace(BuiltInSetup setup) {
    Detector detector =
        new RaceDetector(
            setup.capacity(), threshold(setup), share(setup, "alpha"), share(setup, "beta"));
    return new MarginalGainPolicy(setup, dropped -> detector);
  }

  private static BuiltIn ubm() {
    return new BuiltIn(
            "ubm",
            "Finds scans and loops in each file, and divides the cache by marginal gain.",
            "Kim et al., OSDI 2000",
            PatternPolicies::newUbm)
        .heap(400)
        .parameter("threshold", "3", "consecutive blocks after which a run is sequential")
        .parameter("alpha", "0.5", RUN_WEIGHT);
  }

  private static Policy newUbm(BuiltInSetup setup) {
    Detector detector = new UbmDetector(setup.capacity(), threshold(setup), share(setup, "alpha"));
    return new MarginalGainPolicy(setup, dropped -> detector);
  }

  private static BuiltIn pcc() {
    return new BuiltIn(
            "pcc",
            "Finds scans and loops in each context, and divides the cache by marginal gain.",
            "Gniady, Butt and Hu, OSDI 2004",
            PatternPolicies::newPcc)
        .heap(600)
        .parameter("threshold", "100", FRESH_BLOCKS)
        .parameter("beta", "0.5", CONTEXT_WEIGHT)
        .parameter("reader", "0", "1 counts a gap towards the period of the context that ends it")
        .with(Trait.USES_CONTEXTS);
  }

  private static Policy newPcc(BuiltInSetup setup) {
    boolean byReader = setup.integer("reader", 0, 1) == 1;
    return new MarginalGainPolicy(
        setup,
        dropped ->
            new PccDetector(
                setup.capacity(), threshold(setup), share(setup, "beta"), byReader, dropped));
  }

  private static BuiltIn amp() {
    BuiltIn amp =
        new BuiltIn(
                "amp",
                "Gives each looping context an MRU partition, and the others one under ARC.",
                "Zhou, von Behren and Brewer, USENIX ATC 2005",
                PatternPolicies::newAmp)
            .heap(260)
            .parameter("repeats", "0.01", "share of repeats below which a context is sequential");
    return withRecency(amp, "4");
  }

  private static Policy newAmp(BuiltInSetup setup) {
    return new MultiPartitionPolicy(
        setup, new AmpDetector(share(setup, "recency"), share(setup, "repeats")));
  }

  private static BuiltIn cap() {
    BuiltIn cap =
        new BuiltIn(
                "cap",
                "Detects as RACE does, then tells loops (MRU) from hot blocks (ARC) by recency.",
                "Gupta and Shrawankar, Cache Access Pattern Based Algorithm",
                PatternPolicies::newCap)
            .heap(400)
            .parameter("threshold", "100", FRESH_BLOCKS);
    return withRecency(cap, "1000000000")
        .parameter("recent", "none", RECENT_WINDOW)
        .heapOf("recent", WINDOW_HEAP);
  }

  private static Policy newCap(BuiltInSetup setup) {
    return new MultiPartitionPolicy(
        setup, new CapDetector(setup.capacity(), threshold(setup), share(setup, "recency")));
  }

  private static BuiltIn withRecency(BuiltIn entry, String weight) {
    return entry
        .parameter("recency", "0.4", "mean recency below which a context loops")
        .parameter("weight", weight, "how many recent samples the mean recency averages")
        .parameter("window", "0.1", "share of the capacity over which gains are compared")
        .parameter("draws", "1", "loops drawn to give up a block, of which the longest does")
        .with(Trait.USES_CONTEXTS);
  }

  private static BuiltIn dear() {
    return withPeriods(
        new BuiltIn(
                "dear",
                "Detects each application's pattern anew every period, and picks MRU, LRU or LFU.",
                DEAR_PAPER,
                setup -> new Dear(setup, false))
            .heap(600));
  }

  private static BuiltIn lruSeq() {
    return withPeriods(
        new BuiltIn(
                "lru-seq",
                "LRU that takes from a sequential application first.",
                DEAR_PAPER,
                setup -> new Dear(setup, true))
            .heap(600));
  }

  private static BuiltIn withPeriods(BuiltIn entry) {
    return entry
        .parameter("period", "500", "an application's references between detections")
        .parameter("parts", "5", "parts into which each sorted list is cut")
        .parameter("known", "0", "share of known blocks below which a period is sequential");
  }

  private static BuiltIn acfc() {
    return new BuiltIn(
            "acfc",
            "Manages each file or application as the user's hints say.",
            "Cao, Felten and Li, USENIX Summer 1994",
            Acfc::new)
        .heap(260)
        .fileParameter(
            "hints",
            "a file of lines such as 'mru file *.db'",
            "acfc has no hints and is acting as LRU; name a file with acfc:hints=FILE");
  }

  private static int threshold(BuiltInSetup setup) {
    return setup.integer("threshold", 0, Integer.MAX_VALUE);
  }

  private static double share(BuiltInSetup setup, String parameter) {
    return setup.number(parameter, 0, 1);
  }
}
