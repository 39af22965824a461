package dev.iotrail.analysis.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlockedEventLoopsTest {
  private static final String HANDLER = "a.Pages.serve:7 io.netty.channel.Pipeline.fire:1";

  private final SyntheticTrace trace = new SyntheticTrace().warm();

  @ParameterizedTest
  @CsvSource({
    "nioEventLoopGroup-3-1, DefaultEventExecutorGroup",
    "epollEventLoopGroup-2-2, DefaultEventExecutorGroup",
    "vert.x-eventloop-thread-0, executeBlocking",
    "reactor-http-nio-2, boundedElastic"
  })
  void namesTheThreadTheLineAndTheLongestStall(String thread, String cure) {
    trace
        .onThread(thread)
        .add(TraceOp.READ, HANDLER, "/d/page", 0, 100, 40_000)
        .add(TraceOp.READ, HANDLER, "/d/page", 100, 100, 10_000);

    Finding finding = Found.only(trace, "blocked-event-loop");

    assertThat(finding.text())
        .startsWith("Pages.serve(Pages.java:7) makes 2 calls")
        .contains(thread);
    assertThat(Found.figure(finding, "longest_ns")).isEqualTo(40_000);
    assertThat(finding.advice()).contains(cure);
  }

  @Test
  void aLoopIsKnownByItsStackUnderAnyName() {
    trace
        .onThread("io-1")
        .readBlock(HANDLER + " shaded.io.netty.channel.nio.NioEventLoop.run:5", "/d/page", 0);

    Found.only(trace, "blocked-event-loop");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vert.x-worker-thread-1",
        "boundedElastic-1",
        "http-nio-8080-exec-1",
        "parallel-1"
      })
  void threadsThatMayBlockAreLeftAlone(String thread) {
    assertThat(Found.all(trace.onThread(thread).readBlock(HANDLER, "/d/page", 0))).isEmpty();
  }

  @Test
  void soIsAFileThatTheLoopSendsFromMemory() {
    trace
        .onThread("nioEventLoopGroup-3-1")
        .scan("io.netty.channel.DefaultFileRegion.transferTo:1", "/d/film", 100, 65_536);

    assertThat(Found.all(trace)).isEmpty();
  }
}
