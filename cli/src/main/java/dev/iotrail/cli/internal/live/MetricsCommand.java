package dev.iotrail.cli.internal.live;

import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.launch.JniFlag;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.trace.internal.queue.TraceFollower;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Serves a JVM's file I/O to Prometheus. */
@Command(
    name = "metrics",
    description = "Serve counters and latency histograms to Prometheus, from another process.",
    footer = {"", "Examples:", "  iotrail metrics 4242", "  iotrail metrics iotrail-trace --once"})
public final class MetricsCommand implements Subcommand {
  private static final Pattern ADDRESS = Pattern.compile("(?:(\\[.+]|[^:]*):)?(\\d{1,5})");
  private static final int LAST_PORT = 65_535;

  /** How much of a JVM {@code --once} sees, when it has to begin the recording itself. */
  private static final long ONCE_NANOS = 1_000_000_000L;

  @Parameters(paramLabel = "PID|TRACE", description = LiveTarget.HELP)
  private String name = "";

  @Mixin private JniFlag jni = new JniFlag();

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description =
          "Where to serve /metrics, which names files and code to anyone who can reach it."
              + " Default: 127.0.0.1:9464.")
  private String listen = "127.0.0.1:9464";

  @Option(names = "--once", description = "Print the metrics in Prometheus's text format, and end.")
  private boolean once;

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    InetSocketAddress address = address();
    try (LiveTarget target = new LiveTarget(name, jni, console)) {
      TraceFollower trace = target.follow(false);
      IoMetrics metrics = new IoMetrics(trace);
      if (once) {
        follow(
            metrics,
            target,
            () -> !target.isTemporary() || trace.hasEnded() || trace.latestNanos() >= ONCE_NANOS);
        if (trace.facts().runs() == 0) {
          throw Failure.of(name + ": this folder holds no recorded run");
        }
        PrometheusTextFormatWriter.create().write(console.bytes(), metrics.collect());
        console.bytes().flush();
        return 0;
      }
      // A first scrape in mid-history would show it all as a burst.
      follow(metrics, target, () -> true);
      try (HTTPServer server = serve(metrics, address)) {
        String host = address.getHostString();
        console.notice(
            "serving %s at http://%s:%s/metrics; Ctrl-C stops it"
                .formatted(
                    target.title(),
                    host.contains(":") ? "[" + host + "]" : host,
                    server.getPort()));
        follow(metrics, target, () -> target.isProcess() && trace.hasEnded());
      }
      return target.statusAtEnd();
    }
  }

  /** Reads until it has caught up and is {@code done}, or the user stops it. */
  private static void follow(IoMetrics metrics, LiveTarget target, BooleanSupplier done)
      throws IOException, InterruptedException {
    while (!target.isStopped()) {
      if (!metrics.read()) {
        if (done.getAsBoolean()) {
          return;
        }
        Thread.sleep(TraceFollower.POLL_MILLIS);
      }
    }
  }

  private HTTPServer serve(IoMetrics metrics, InetSocketAddress address) {
    PrometheusRegistry registry = new PrometheusRegistry();
    registry.register(metrics);
    try {
      return HTTPServer.builder()
          .inetAddress(address.getAddress())
          .port(address.getPort())
          .registry(registry)
          .buildAndStart();
    } catch (IOException e) {
      throw Failure.of(
          "cannot listen on " + listen + ": " + e.getMessage() + "; choose another --listen");
    }
  }

  /** Without a host, it is the loopback address. */
  private InetSocketAddress address() {
    Matcher parts = ADDRESS.matcher(listen);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
      throw Failure.usage("--listen '" + listen + "' is not HOST:PORT, such as 127.0.0.1:9464");
    }
    String host = parts.group(1) == null || parts.group(1).isEmpty() ? "127.0.0.1" : parts.group(1);
    try {
      return new InetSocketAddress(
          InetAddress.getAllByName(host)[0], Integer.parseInt(parts.group(2)));
    } catch (UnknownHostException e) {
      throw Failure.usage("--listen '" + listen + "' names an unknown host");
    }
  }
}
