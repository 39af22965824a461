package dev.iotrail.it.hook.program;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The child that runs every scenario and prints each result or exception. */
public final class Scenarios {
  private Scenarios() {}

  public static List<Scenario> all() {
    return Stream.of(
            StreamScenarios.all(),
            ChannelScenarios.all(),
            FilesScenarios.all(),
            FailureScenarios.all())
        .flatMap(List::stream)
        .toList();
  }

  public static Path folder(Path root, Scenario scenario) {
    return root.resolve(scenario.name().replaceAll("\\W+", "-"));
  }

  public static void prepare(Path root) throws IOException {
    byte[] bytes = new byte[100];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) i;
    }
    for (Scenario scenario : all()) {
      Path folder = Files.createDirectories(folder(root, scenario));
      Files.write(folder.resolve("a"), bytes);
      Files.write(folder.resolve("b"), bytes);
    }
  }

  /** Leaves out frames without a line, since the agent gives two natives a body. */
  static String describe(Throwable thrown) {
    return thrown
        + " at "
        + Stream.of(thrown.getStackTrace())
            .filter(frame -> !frame.isNativeMethod() && frame.getLineNumber() > 0)
            .map(
                frame ->
                    frame.getClassName()
                        + "."
                        + frame.getMethodName()
                        + ":"
                        + frame.getLineNumber())
            .toList();
  }

  public static void main(String[] args) throws Exception {
    for (Scenario scenario : all()) {
      Path folder = folder(Path.of("data"), scenario);
      Object result = scenario.action().run(folder.resolve("a"), folder.resolve("b"));
      System.out.println(scenario.name() + ": " + Arrays.deepToString(new Object[] {result}));
    }
  }
}
