package dev.iotrail.cli.internal.record;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.console.Errors;
import dev.iotrail.cli.internal.launch.FileFlags;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.input.TraceInput;
import dev.iotrail.trace.internal.input.strace.StraceSource;
import dev.iotrail.trace.internal.queue.QueueWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs a command under strace, and turns the log into a run as it is written. */
final class NativeRecording {
  private static final int PATIENCE_SECONDS = 3;

  private final Console console;
  private final LocalMachine machine;
  private final long maxBytes;

  NativeRecording(FileFlags files, long maxBytes, Console console) {
    this.console = console;
    this.machine = new LocalMachine(files.includes(), files.excludes());
    this.maxBytes = maxBytes;
  }

  /** Returns the command's exit status. */
  int run(List<String> command, Path output) throws IOException, InterruptedException {
    Strace strace = Strace.check(command.get(0));
    long start = LocalMachine.now();
    try (NamedPipe pipe = new NamedPipe();
        InputStream log = pipe.openForReading();
        QueueWriter writer =
            QueueWriter.create(output.resolve("native"), ProcessHandle.current().pid(), start)) {
      EventSource events = new StraceSource(new TraceInput("strace's log", log), machine);
      FutureTask<Long> conversion = new FutureTask<>(() -> convert(events, log, writer));
      Thread converter = new Thread(conversion, "strace-log");
      converter.setDaemon(true);
      converter.start();
      int status = ForegroundProcess.run(new ProcessBuilder(strace.command(pipe.path(), command)));
      pipe.letEnd();
      announce(await(conversion), events, output);
      return status;
    }
  }

  /** Returns the number of events, or -1 after a failure, which leaves the command running. */
  private long convert(EventSource events, InputStream log, QueueWriter writer) throws IOException {
    try {
      return new RunCopier(writer, maxBytes).copy(events, console);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      console.notice("recording has stopped, and the command goes on: " + Errors.describe(e));
      // With nobody reading, strace would stall, and the command with it.
      log.transferTo(OutputStream.nullOutputStream());
      return -1;
    }
  }

  private long await(FutureTask<Long> conversion) throws IOException, InterruptedException {
    try {
      try {
        return conversion.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      } catch (TimeoutException stillRunning) {
        console.notice("the command has ended; waiting for the processes that it left running");
        return conversion.get();
      }
    } catch (ExecutionException e) {
      throw new IOException("cannot read strace's log: " + e.getCause(), e);
    }
  }

  private void announce(long count, EventSource events, Path output) {
    events.facts().warnings().forEach(console::notice);
    if (count == 0) {
      console.notice("nothing was recorded: --include or --exclude may have left out every file");
    } else if (count > 0) {
      console.notice(
          "recorded "
              + Numbers.count(count, "event")
              + " in "
              + output
              + "; look at it with 'iotrail info' or 'iotrail report'");
    }
  }
}
