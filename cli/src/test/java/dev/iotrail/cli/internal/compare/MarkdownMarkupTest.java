package dev.iotrail.cli.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MarkdownMarkupTest {
  @Test
  void aNameStaysInItsCellAndInItsCodeSpan() {
    Markup markup = new MarkdownMarkup();
    markup.table(List.of("Figure", "File"), List.of(List.of("reads", "a|b`<img>\n@all\\|")), true);
    assertThat(markup.text().lines())
        .containsExactly(
            "| Figure | File |", "| --- | --- |", "| reads | `` a\\|b`<img>\\n@all\\u005c\\| `` |");
  }

  @Test
  void aSentenceCannotLinkMentionOrFormat() {
    Markup markup = new MarkdownMarkup();
    markup.paragraph("It read 1.5 MiB, from [x](y) @ann #12 *b* www.a.example and more.");
    assertThat(markup.text())
        .isEqualTo("It read 1.5 MiB, from `[x](y)` `@ann` `#12` `*b*` `www.a.example` and more.\n");
  }
}
