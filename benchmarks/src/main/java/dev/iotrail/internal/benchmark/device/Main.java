package dev.iotrail.internal.benchmark.device;

import static dev.iotrail.replay.internal.options.ReplayOption.DEVICE;
import static dev.iotrail.replay.internal.options.ReplayOption.POLICY;
import static dev.iotrail.replay.internal.options.ReplayOption.SIZE;
import static dev.iotrail.replay.internal.options.ReplayOption.WRITES;

import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.readahead.Program;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.options.ReplayOptions;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Checks the device model against this machine: fits it to {@code O_DIRECT} reads of one file, and
 * predicts the time of real programs' reads of other files, made with {@code O_DIRECT} too.
 */
public final class Main {
  private static final int ROUNDS = 5;
  private static final int SLICES = 100;

  private record Case(Program program, BlockStream stream, DirectReads reads) {}

  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException, SQLException {
    try (Scratch scratch = Scratch.create()) {
      Fit fit = new Fit(scratch.folder().resolve("fit"));
      List<Case> cases = record(scratch.folder());
      List<DirectReads> all = new ArrayList<>(fit.reads());
      cases.forEach(each -> all.add(each.reads));
      // The first round writes dirty pages out and warms the JIT.
      takeTurns(all);
      all.forEach(DirectReads::forgetTimes);
      for (int round = 0; round < ROUNDS; round++) {
        takeTurns(all);
      }
      print(option(fit.device()), cases);
    }
  }

  /** A shared device's speed changes within a second, and all must meet the same speeds. */
  private static void takeTurns(List<DirectReads> all) throws IOException {
    for (int slice = 0; slice < SLICES; slice++) {
      for (DirectReads reads : all) {
        reads.make(slice, SLICES);
      }
    }
  }

  private static List<Case> record(Path folder)
      throws IOException, InterruptedException, SQLException {
    Path data = folder.resolve("data");
    Program.prepare(data);
    List<Case> cases = new ArrayList<>();
    for (Program program : List.of(Program.LOOK_UPS, Program.SCANS, Program.SMALL_FILES)) {
      Path trace = program.record(data, folder, System.getProperty("java.class.path"));
      BlockStream stream = ReplayOptions.NONE.with(WRITES, "ignore").loader().load("", trace);
      cases.add(new Case(program, stream, readsOf(stream)));
    }
    return cases;
  }

  /** The trace's read calls in whole blocks, less what a cache of one block would serve. */
  private static DirectReads readsOf(BlockStream stream) {
    DirectReads reads = new DirectReads();
    int latest = -1;
    int missing = 0;
    for (ReferenceCursor cursor = stream.cursor(); cursor.next(); ) {
      if (cursor.invalidation()) {
        continue;
      }
      missing += cursor.block() == latest ? 0 : 1;
      latest = cursor.block();
      if (cursor.endsCall() && missing > 0) {
        Path file = Path.of(stream.legend().file(cursor.file()));
        reads.add(file, cursor.position() + 1 - missing, missing);
        missing = 0;
      }
    }
    return reads;
  }

  private static String option(Device device) {
    return String.format(
        Locale.ROOT,
        "latency=%.1fus,seek=%.1fus,bandwidth=%.0fm",
        device.latency() * 1e6,
        device.seek() * 1e6,
        device.bandwidth() / (1 << 20));
  }

  private static void print(String device, List<Case> cases)
      throws IOException, InterruptedException {
    System.out.println("Fitted: `--device=" + device + "`");
    Figures.header("Reads of", "Requests", "Predicted, ms", "Measured, ms", "Error, %");
    for (Case each : cases) {
      try (BlockStream stream = each.stream) {
        Result model =
            ReplayOptions.NONE
                .with(POLICY, "lru")
                .with(SIZE, 1)
                .with(DEVICE, device)
                .plan()
                .run(stream)
                .get(0);
        if (model.deviceReads() != each.reads.count()) {
          throw new IllegalStateException(model + " differs from " + each.reads.count() + " reads");
        }
        double measured = each.reads.secondsEach() * each.reads.count();
        Figures.row(
            each.program.title(),
            model.deviceReads(),
            model.ioSeconds() * 1e3,
            measured * 1e3,
            100 * (model.ioSeconds() / measured - 1));
      }
    }
  }
}
