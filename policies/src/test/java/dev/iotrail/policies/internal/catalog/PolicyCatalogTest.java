package dev.iotrail.policies.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.policies.PolicySetup;
import dev.iotrail.policies.internal.BuiltIn;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyCatalogTest {
  private final PolicyCatalog catalog = PolicyCatalog.builtIn();

  @TempDir Path folder;

  @Test
  void everyPolicyDescribesItself() {
    assertThat(catalog.providers())
        .allSatisfy(policy -> assertThat(policy.idea()).isNotBlank())
        .extracting(PolicyProvider::name)
        .startsWith("opt", "lru", "mru", "fifo", "lfu", "clock", "2q", "mq", "arc", "car", "lirs");
    assertThat(catalog.all().stream().filter(PolicySpec::offline).map(PolicySpec::label))
        .containsExactly("opt");
    assertThat(catalog.all().stream().filter(PolicySpec::seesRepeats).map(PolicySpec::label))
        .containsExactly("opt", "lru");
  }

  @Test
  void givenValuesReplaceDefaults() {
    PolicySpec spec = catalog.parse(" MQ:lifetime=1e3:queues=4");
    assertThat(spec.label()).isEqualTo("mq:lifetime=1e3:queues=4");
    assertThat(spec.values())
        .containsEntry("lifetime", "1e3")
        .containsEntry("queues", "4")
        .containsEntry("ghosts", "0.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "lur | unknown policy 'lur'; the policies are opt, lru, ",
        "\"\" | unknown policy ''",
        "lru:size=3 | policy lru: unknown parameter 'size'; it has none",
        "2q:out=3 | policy 2q: unknown parameter 'out'; it has in, ghosts",
        "2q:in | policy 2q: write a value after in=",
        "2q:in=0.1:in=0.2 | policy 2q: in is given twice",
        "2q:in=2 | policy 2q: in must be a number from 0 to 1, not '2'",
        "2q:in=NaN | policy 2q: in must be a number from 0 to 1, not 'NaN'",
        "2q:in=0.5f | policy 2q: in must be a number from 0 to 1, not '0.5f'",
        "mq:queues=2.5 | policy mq: queues must be a whole number from 1 to 30, not '2.5'"
      })
  void aBadSpecIsRefusedAtOnce(String spec, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> catalog.parse(spec))
        .withMessageStartingWith(message);
  }

  @Test
  void aFileParameterBecomesItsTextOrElseANotice() {
    BuiltIn entry = new BuiltIn("x", "", "", setup -> null).fileParameter("hints", "", "no hints");
    PolicySpec given = new PolicySpec("x", entry, Map.of("hints", "a"), path -> path + "!");
    assertThat(given.values()).containsEntry("hints", "a!");
    assertThat(given.notice()).isEmpty();
    assertThat(new PolicySpec("x", entry, Map.of(), TextFiles.NONE).notice()).hasValue("no hints");
  }

  @Test
  void aBadPluginIsNamed() throws IOException {
    refuses(jarNaming(""), "names no policy in META-INF/services/");
    refuses(jarNaming("com.example.Missing"), "com.example.Missing not found");
    refuses(jarNaming(SecondLru.class.getName()), "there is already a policy named lru");
    refuses(Files.writeString(folder.resolve("text.jar"), "not a jar"), "names no policy");
  }

  @Test
  void aPluginKeepsANameThatWasFreeInTheFirstRelease() throws IOException {
    Path jar = jarNaming(OwnLhd.class.getName());
    List<PolicyProvider> providers = PolicyCatalog.withPlugins(List.of(jar)).providers();
    assertThat(providers).hasSameSizeAs(catalog.providers()).last().isInstanceOf(OwnLhd.class);
  }

  @Test
  void twoPluginsStillCannotShareSuchAName() throws IOException {
    Path jar = jarNaming(OwnLhd.class.getName() + "\n" + OtherLhd.class.getName());
    refuses(jar, "there is already a policy named lhd");
  }

  private static void refuses(Path jar, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PolicyCatalog.withPlugins(List.of(jar)))
        .withMessageContainingAll(jar.toString(), reason);
  }

  private Path jarNaming(String provider) throws IOException {
    Path jar = Files.createTempFile(folder, "plug in", ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + PolicyProvider.class.getName()));
      out.write(provider.getBytes(StandardCharsets.UTF_8));
    }
    return jar;
  }

  public static class OwnLhd extends SecondLru {
    @Override
    public String name() {
      return "lhd";
    }
  }

  public static final class OtherLhd extends OwnLhd {}

  public static class SecondLru implements PolicyProvider {
    @Override
    public String name() {
      return "lru";
    }

    @Override
    public String idea() {
      return "Takes a name that is in use.";
    }

    @Override
    public Policy create(PolicySetup setup) {
      throw new UnsupportedOperationException();
    }
  }
}
