package dev.iotrail.internal.benchmark.steer;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * A Linux guest under QEMU's emulation, in which a memory limit can be set. Its counts are sound.
 */
final class Guest {
  /** Beside a budget, for the kernel's own records of the files and their pages. */
  static final long SLACK_BYTES = 768 << 10;

  private static final String NEEDS =
      "it needs Debian's qemu-system-x86, busybox-static, cpio, e2fsprogs, gcc and apt-get";

  private static final int DISK_MEBIBYTES = 448;

  /** One run of a script. */
  record Play(Path script, long limitBytes, boolean mglru, boolean readAhead) {}

  /** What the disk read. */
  record Reads(long blocks, long requests) {}

  /** Keeps the kernel, the player and every result. */
  private final Path folder = Commands.ROOT.resolve("target/guest");

  private final Path kernel = folder.resolve("vmlinuz");

  Guest() throws IOException, InterruptedException {
    Files.createDirectories(folder.resolve("results"));
    if (!Files.exists(kernel)) {
      shell(
          folder,
          "apt-get download $(apt-cache depends linux-image-cloud-amd64 | sed -n 's/.*Depends: //p')"
              + " && dpkg-deb --fsys-tarfile linux-image*.deb | tar -x --transform 's|.*/||'"
              + " --wildcards '*/vmlinuz*' '*/configfs.ko' '*/null_blk.ko'"
              + " && rm linux-image*.deb && mv vmlinuz-* vmlinuz");
    }
    Files.write(folder.resolve("player.c"), resource("player.c"));
    shell(folder, "gcc -O2 -Wall -Werror -static -o player player.c");
  }

  /** Boots once, for the plays that have no result yet. All use the same files. */
  List<Reads> play(List<Long> fileSizes, List<Play> plays)
      throws IOException, InterruptedException {
    Map<String, Play> wanted = new LinkedHashMap<>();
    List<Path> results = new ArrayList<>();
    for (Play play : plays) {
      String name = nameOf(play);
      results.add(folder.resolve("results").resolve(name));
      if (!Files.exists(folder.resolve("results").resolve(name))) {
        wanted.put(name, play);
      }
    }
    String console = wanted.isEmpty() ? "" : boot(fileSizes, wanted);
    for (Matcher played = Pattern.compile("played (\\w+) (\\d+ \\d+)").matcher(console);
        played.find(); ) {
      Files.writeString(folder.resolve("results").resolve(played.group(1)), played.group(2));
    }
    List<Reads> reads = new ArrayList<>();
    for (Path result : results) {
      if (!Files.exists(result)) {
        throw new IOException("the guest did not finish " + result.getFileName() + ":\n" + console);
      }
      String[] counts = Files.readString(result).split(" ", -1);
      reads.add(new Reads(Long.parseLong(counts[0]), Long.parseLong(counts[1])));
    }
    return reads;
  }

  private String boot(List<Long> fileSizes, Map<String, Play> plays)
      throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Path root = Files.createDirectory(scratch.folder().resolve("root"));
      List<String> lines = new ArrayList<>();
      for (Map.Entry<String, Play> named : plays.entrySet()) {
        Play play = named.getValue();
        Files.copy(
            play.script(),
            root.resolve(play.script().getFileName()),
            StandardCopyOption.REPLACE_EXISTING);
        lines.add(
            String.join(
                " ",
                Commands.words(
                    named.getKey(),
                    play.script().getFileName(),
                    play.limitBytes(),
                    play.mglru() ? "y" : "n",
                    play.readAhead() ? "normal" : "random")));
      }
      Files.write(root.resolve("plays"), lines);
      Files.write(root.resolve("init"), resource("init.sh"));
      for (String name : List.of("player", "configfs.ko", "null_blk.ko")) {
        Files.copy(folder.resolve(name), root.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
      }
      createFiles(Files.createDirectory(scratch.folder().resolve("data")), fileSizes);
      shell(
          scratch.folder(),
          "cp /bin/busybox root && chmod +x root/init && (cd root && find . | cpio -o -H newc --quiet) >initrd"
              + " && PATH=$PATH:/sbin mkfs.ext4 -q -b 4096 -N 8192 -E lazy_itable_init=0 -d data disk "
              + DISK_MEBIBYTES
              + "M");
      return TimedRun.of(
              Commands.words(
                  "qemu-system-x86_64",
                  "-accel",
                  "tcg",
                  "-nic",
                  "none",
                  "-m",
                  1024,
                  "-no-reboot",
                  "-display",
                  "none",
                  "-monitor",
                  "none",
                  "-serial",
                  "stdio",
                  "-kernel",
                  kernel,
                  "-initrd",
                  scratch.folder().resolve("initrd"),
                  "-append",
                  "console=ttyS0 loglevel=3 panic=-1 mitigations=off init_on_alloc=0",
                  "-drive",
                  "if=none,id=disk,format=raw,cache=unsafe,file="
                      + scratch.folder().resolve("disk"),
                  "-device",
                  "nvme,serial=0,drive=disk"))
          .out();
    }
  }

  private static void createFiles(Path data, List<Long> sizes) throws IOException {
    for (int number = 0; number < sizes.size(); number++) {
      if (sizes.get(number) > 0) {
        // Blocks of zeros would become holes, which no request reads.
        byte[] bytes = new byte[Math.toIntExact(sizes.get(number))];
        Arrays.fill(bytes, (byte) 1);
        Files.write(data.resolve(Integer.toString(number)), bytes);
      }
    }
  }

  /** Stands for all that a result depends on. */
  private static String nameOf(Play play) throws IOException {
    CRC32 content = new CRC32();
    content.update(resource("player.c"));
    content.update(Files.readAllBytes(play.script()));
    return Long.toHexString(content.getValue())
        + "_"
        + play.limitBytes()
        + "_"
        + play.mglru()
        + "_"
        + play.readAhead();
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Guest.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    }
  }

  private static void shell(Path in, String script) throws IOException, InterruptedException {
    if (new ProcessBuilder("sh", "-c", script)
            .directory(in.toFile())
            .inheritIO()
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor()
        != 0) {
      throw new IOException("cannot prepare the guest; " + NEEDS);
    }
  }
}
