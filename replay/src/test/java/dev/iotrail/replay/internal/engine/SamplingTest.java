package dev.iotrail.replay.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.internal.drive.Writes;
import dev.iotrail.replay.internal.options.ReplayOption;
import dev.iotrail.replay.internal.options.ReplayOptions;
import dev.iotrail.replay.internal.stream.BlockSample;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import dev.iotrail.replay.internal.stream.StreamOptions;
import dev.iotrail.replay.internal.stream.WholeTrace;
import dev.iotrail.trace.internal.IoEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SamplingTest {
  private static final BlockSample TENTH = new BlockSample(10);

  @ParameterizedTest
  @EnumSource(Writes.class)
  void samplingWhileReadingGivesWhatSamplingAfterwardsDoes(Writes writes) throws IOException {
    List<IoEvent> events = Events.random(3, 4000);
    StreamOptions options = new StreamOptions(Events.BLOCK, writes);
    BlockSample third = new BlockSample(3);
    try (BlockStream whole = BlockStream.read("t", new Events(events), options);
        BlockStream later = whole.sampled(third);
        BlockStream early = BlockStream.read("t", new Events(events), options.with(third))) {
      assertThat(steps(early)).anyMatch(step -> step.startsWith("true")).isEqualTo(steps(later));
      assertThat(early.whole().references()).isEqualTo(whole.references());
    }
  }

  @Test
  void aRunOfKeysIsStillARunAndHasItsShareOfBlocks() throws IOException {
    long[] keys = LongStream.range(-500, 500).toArray();
    try (BlockStream sample = keys(keys, TENTH)) {
      List<Long> positions = new ArrayList<>();
      for (ReferenceCursor at = sample.cursor(); at.next(); ) {
        positions.add(at.position());
      }
      assertThat(positions).isEqualTo(LongStream.range(-50, 50).boxed().toList());
      assertThat(sample.whole()).isEqualTo(new WholeTrace(1000, 0, 1000));
    }
  }

  /** One key takes a third of the references, so a ratio within the sample would be far out. */
  @Test
  void theMeanErrorIsUnderAPoint() throws Exception {
    Random random = new Random(1);
    long[] keys = new long[300_000];
    for (int i = 0; i < keys.length; i++) {
      long skewed = (long) Math.pow(40_000, random.nextDouble());
      keys[i] = i % 3 == 0 ? 0 : i % 3 == 1 ? skewed : 50_000 + i / 3 % 20_000;
    }
    ReplayPlan plan =
        ReplayOptions.NONE
            .with(ReplayOption.POLICY, "lru,lirs,race,opt")
            .with(ReplayOption.SIZE, "5000,15000")
            .plan();
    try (BlockStream whole = keys(keys, BlockSample.ALL);
        BlockStream sample = keys(keys, TENTH)) {
      List<Result> exact = plan.run(whole);
      List<Result> estimates = plan.run(sample);
      assertThat(sample.references()).isLessThan(keys.length / 2);
      double errors = 0;
      for (int i = 0; i < exact.size(); i++) {
        assertThat(estimates.get(i).references()).isEqualTo(keys.length);
        assertThat(estimates.get(i).capacity()).isEqualTo(exact.get(i).capacity());
        errors += Math.abs(estimates.get(i).hitRatio() - exact.get(i).hitRatio());
      }
      assertThat(errors / exact.size()).isLessThan(0.01);
    }
  }

  private static BlockStream keys(long[] keys, BlockSample sample) throws IOException {
    return BlockStream.read("t", Events.keys(keys), StreamOptions.DEFAULT.with(sample));
  }

  private static List<String> steps(BlockStream stream) {
    List<String> steps = new ArrayList<>();
    for (ReferenceCursor at = stream.cursor(); at.next(); ) {
      List<?> how =
          at.invalidation()
              ? List.of()
              : List.of(at.context(), at.process(), at.write(), at.sameAsPrevious());
      steps.add(at.invalidation() + " " + at.file() + " " + at.position() + how);
    }
    return steps;
  }
}
