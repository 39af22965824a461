package dev.iotrail.spark;

import dev.iotrail.policies.Parameter;
import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.policies.PolicySetup;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A plug-in that is FIFO, but for the first simulation to start: that one names its process in a
 * link, and waits to be killed. With the capacity {@link #FATAL} it ends its process every time.
 */
public final class Stall implements PolicyProvider {
  static final int FATAL = 7;

  @Override
  public String name() {
    return "stall";
  }

  @Override
  public String idea() {
    return "Holds up one executor.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(new Parameter("link", "", "where to name the process"));
  }

  @Override
  public Policy create(PolicySetup setup) {
    if (setup.capacity() == FATAL) {
      Runtime.getRuntime().halt(9);
    }
    // The catalogue tries every policy at a capacity of 1.
    if (setup.capacity() > 1) {
      stallIfFirst(Path.of(setup.text("link")));
    }
    return PolicyCatalog.builtIn().parse("fifo").create(setup.capacity(), setup.listener());
  }

  private static void stallIfFirst(Path link) {
    try {
      Files.createSymbolicLink(link, Path.of(Long.toString(ProcessHandle.current().pid())));
      Thread.sleep(Long.MAX_VALUE);
    } catch (FileAlreadyExistsException notFirst) {
      return;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
