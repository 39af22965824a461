package dev.iotrail.it.cache.program;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.policies.PolicySetup;
import dev.iotrail.policies.Reference;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A plugin that never evicts, and throws once it is asked about a file's second block. */
public final class FailingPolicy implements PolicyProvider, Policy {
  private final BitSet resident = new BitSet();

  @Override
  public String name() {
    return "failing";
  }

  @Override
  public String idea() {
    return "Turns the agent off.";
  }

  @Override
  public Policy create(PolicySetup setup) {
    return new FailingPolicy();
  }

  @Override
  public boolean reference(Reference reference) {
    if (reference.position() == 1) {
      throw new IllegalStateException("the second block");
    }
    boolean hit = resident.get(reference.block());
    resident.set(reference.block());
    return hit;
  }

  @Override
  public boolean contains(int block) {
    return resident.get(block);
  }

  @Override
  public void invalidate(int block) {}

  public static void writePlugin(Path jar) throws IOException {
    String name = FailingPolicy.class.getName();
    String entry = name.replace('.', '/') + ".class";
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar));
        InputStream in = FailingPolicy.class.getResourceAsStream("/" + entry)) {
      out.putNextEntry(new ZipEntry(entry));
      in.transferTo(out);
      out.putNextEntry(new ZipEntry("META-INF/services/" + PolicyProvider.class.getName()));
      out.write(name.getBytes());
    }
  }
}
