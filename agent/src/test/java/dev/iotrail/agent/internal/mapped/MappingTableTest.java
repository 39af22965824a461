package dev.iotrail.agent.internal.mapped;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.NamedFile;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MappingTableTest {
  @Test
  void agreesWithAnArrayThatNamesEachAddress() {
    Random random = new Random(1);
    MappingTable table = new MappingTable();
    String[] model = new String[200];
    for (int step = 0; step < 5_000; step++) {
      int from = random.nextInt(model.length);
      int to = Math.min(model.length, from + 1 + random.nextInt(30));
      if (random.nextBoolean()) {
        int offset = random.nextInt(1000);
        NamedFile file = new NamedFile(new FileIdentity(1, step, 0, 0), "/" + step);
        table.replace(from, to, new Mapping(from, to, offset, file, step));
        for (int at = from; at < to; at++) {
          model[at] = file.path() + "@" + (offset + at - from);
        }
      } else {
        table.replace(from, to, null);
        Arrays.fill(model, from, to, null);
      }
      String[] found = new String[model.length];
      for (int at = 0; at < found.length; at++) {
        Mapping mapping = table.at(at);
        found[at] =
            mapping == null
                ? null
                : mapping.file().path() + "@" + (mapping.offset + at - mapping.start);
      }
      assertThat(found).isEqualTo(model);
    }
  }
}
