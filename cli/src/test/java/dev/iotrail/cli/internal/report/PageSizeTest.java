package dev.iotrail.cli.internal.report;

import static dev.iotrail.replay.internal.options.ReplayOption.DEVICE;
import static dev.iotrail.replay.internal.options.ReplayOption.POLICY;
import static dev.iotrail.replay.internal.options.ReplayOption.SIZE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.analysis.internal.advice.CacheStudy;
import dev.iotrail.analysis.internal.advice.StudyEffort;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.options.ReplayOptions;
import dev.iotrail.trace.TraceOp;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class PageSizeTest {
  @Test
  void aHundredThousandContextsAndFilesWithLongNamesMakeASmallPage()
      throws IOException, InterruptedException {
    SyntheticTrace trace = new SyntheticTrace();
    String name = "a.b.GeneratedClass".repeat(8);
    for (int i = 0; i < 100_000; i++) {
      String stack = "a.Io.read:1 " + name + i + ".call:2 a.Jobs.run:" + (1 + i % 300);
      trace.add(TraceOp.READ, stack, "/data/" + name + i, 0, 1 + i % 4096, i * 31L % 9973);
    }
    Diagnosis diagnosis = trace.diagnose();
    ReplayPlan plan =
        ReplayOptions.NONE.with(POLICY, "lru").with(SIZE, 100).with(DEVICE, "ssd").plan();
    Page page = new Page(1);
    page.add(
        diagnosis,
        CacheStudy.of(diagnosis, plan, true, StudyEffort.FULL, Progress.NONE),
        plan.rules().device());
    String html = page.html();

    assertThat(html.length()).isLessThan(2_500_000);
    assertThat(html.contains("\"files\":100000,\"contexts\":100000")).isTrue();
    String packed = html.replaceFirst("(?s).*\"names\":\"([^\"]*).*", "$1");
    InputStream rows =
        new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed)));
    String text = new String(rows.readAllBytes(), StandardCharsets.UTF_8);
    assertThat(
            Pattern.compile("\"/data/[^\"]+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .count())
        .isEqualTo(100_000);
  }
}
