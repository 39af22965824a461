package dev.iotrail.analysis.internal.sites;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SiteNamesTest {
  private static final String READ = "java.io.FileInputStream.read:1 ";

  @Test
  void theFirstFrameOutsideTheJdkIsEnoughWhenItDiffers() {
    assertThat(names(80, READ + "a.A.one:1 a.Main.main:1", READ + "a.A.two:2 a.Main.main:2"))
        .containsExactly("A.one:1", "A.two:2");
  }

  @Test
  void skipsSharedCallersUpToTheOneThatDiffers() {
    String shared = READ + "a.Io.read:1 a.Io.fully:2 ";
    assertThat(names(80, shared + "a.A.one:3 a.Main.main:1", shared + "a.A.two:4 a.Main.main:2"))
        .containsExactly("Io.read:1 < A.one:3", "Io.read:1 < A.two:4");
  }

  @Test
  void showsTheApplicationsCallIntoALibrary() {
    assertThat(names(80, READ + "org.h2.Disk.read:1 org.h2.Sql.run:2 a.Shop.audit:3 a.Main.main:4"))
        .containsExactly("Disk.read:1 < Shop.audit:3");
  }

  @Test
  void aLibrarysOwnThreadIsNamedByItsFunctionsAndItself() {
    List<Context> contexts = List.of(background(0, "BuildTable"), background(1, "DBImpl::Recover"));

    assertThat(SiteNames.of(contexts, 60))
        .containsExactly(
            "PosixWritableFile::Append < BuildTable on rocksdb:high",
            "PosixWritableFile::Append < DBImpl::Recover on rocksdb:high");
    assertThat(SiteNames.of(contexts, 49))
        .containsExactly(
            "Append < BuildTable on rocksdb:high", "Append < DBImpl::Recover on rocksdb:high");
  }

  private static Context background(int id, String caller) {
    return new Context(
        id,
        id + 1,
        List.of(
            new Frame("librocksdbjni.so", "0x57016c", "", 0),
            new Frame("librocksdbjni.so", "rocksdb::PosixWritableFile::Append", "", 0),
            new Frame("librocksdbjni.so", "rocksdb::" + caller, "", 0),
            new Frame("libc.so.6", "0x891f5", "", 0),
            new Frame("[thread]", "rocksdb:high", "", 0)));
  }

  @Test
  void fallsBackOnTheJdksFramesLast() {
    assertThat(names(80, "java.io.File.open:1 a.A.load:1", READ + "a.A.load:1"))
        .containsExactly("A.load:1, via File.open:1", "A.load:1, via FileInputStream.read:1");
    assertThat(names(80, READ + "java.util.logging.FileHandler.open:7 java.lang.Thread.run:9"))
        .containsExactly("FileHandler.open:7");
  }

  @Test
  void theCompilerIsALibrary() {
    assertThat(names(80, READ + "com.sun.tools.javac.Reader.read:5 a.Build.main:1"))
        .containsExactly("Reader.read:5 < Build.main:1");
  }

  @Test
  void namesStayDistinctAndNarrowUnderRecursion() {
    String[] stacks = new String[512];
    for (int i = 0; i < stacks.length; i++) {
      StringBuilder stack = new StringBuilder(READ + "a.AVeryLongClassName$Inner.readAPage:100");
      for (int bit = 0; bit < 9; bit++) {
        stack.append(" a.Tree.descend:").append(1 + (i >> bit & 1));
      }
      stacks[i] = stack.toString();
    }
    assertThat(names(50, stacks))
        .doesNotHaveDuplicates()
        .allSatisfy(
            name -> assertThat(name).hasSizeLessThanOrEqualTo(50).contains("readAPage:100"));
  }

  @Test
  void shorteningNeverSplitsACharacter() {
    String faces = "\uD83D\uDE00".repeat(30);
    for (int width = 10; width < 20; width++) {
      for (String text : List.of(Shorten.middle(faces, width), Shorten.path(faces, width))) {
        assertThat(text).hasSizeLessThanOrEqualTo(width);
        assertThat(text.replace("\uD83D\uDE00", "")).isEqualTo("...");
      }
    }
  }

  private static List<String> names(int width, String... stacks) {
    return SiteNames.of(
        IntStream.range(0, stacks.length)
            .mapToObj(id -> SyntheticTrace.context(id, stacks[id]))
            .toList(),
        width);
  }
}
