package dev.iotrail.cli.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.util.stream.Stream;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.Display;
import org.jline.utils.InfoCmp.Capability;
import org.jline.utils.NonBlockingReader;

/** The whole terminal, and its keys, until it is closed and restored. */
final class TopScreen implements Closeable {
  private static final int CTRL_C = 3;
  private static final int ESCAPE = 27;
  private static final long KEY_MILLIS = 40;

  private final Terminal terminal;
  private final Attributes original;
  private final Display display;
  private final TopView view;
  private Size size = new Size();
  private volatile boolean resized = true;

  TopScreen(TopView view) throws IOException {
    this.view = view;
    // stty does what JLine's native library would, without a warning from newer JDKs.
    terminal =
        TerminalBuilder.builder()
            .system(true)
            .provider("exec")
            .nativeSignals(false)
            .encoding(UTF_8)
            .dumb(false)
            .build();
    original = terminal.enterRawMode();
    // Ctrl-Z would otherwise leave the shell on this screen.
    Attributes raw = terminal.getAttributes();
    raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
    terminal.setAttributes(raw);
    terminal.handle(Terminal.Signal.WINCH, signal -> resized = true);
    terminal.puts(Capability.enter_ca_mode);
    terminal.puts(Capability.cursor_invisible);
    display = new Display(terminal, true);
  }

  void draw() {
    if (resized) {
      resized = false;
      Size now = terminal.getSize();
      size = now.getColumns() > 1 && now.getRows() > 0 ? now : new Size(80, 24);
      display.clear();
      display.resize(size.getRows(), size.getColumns());
    }
    display.update(view.lines(size.getColumns() - 1, size.getRows()), 0);
    terminal.flush();
  }

  /** Waits a moment for a key and acts on it. Returns false if the user quits. */
  boolean readKey() throws IOException {
    int key = terminal.reader().read(KEY_MILLIS);
    switch (key) {
      case 'q', 'Q', CTRL_C, NonBlockingReader.EOF -> {
        return false;
      }
      case ESCAPE -> readEscape();
      case 'j' -> view.move(1);
      case 'k' -> view.move(-1);
      case '\r', '\n' -> view.toggleStack();
      case ' ' -> view.togglePause();
      default ->
          Stream.of(TopOrder.values())
              .filter(order -> key > 0 && order.label().charAt(0) == Character.toLowerCase(key))
              .forEach(view::sortBy);
    }
    if (key != NonBlockingReader.READ_EXPIRED || resized) {
      draw();
    }
    return true;
  }

  private void readEscape() throws IOException {
    if (terminal.reader().read(KEY_MILLIS) == NonBlockingReader.READ_EXPIRED) {
      view.closeStack();
      return;
    }
    int last = terminal.reader().read(KEY_MILLIS);
    while (last >= '0' && last < '@') {
      last = terminal.reader().read(KEY_MILLIS);
    }
    if (last == 'A' || last == 'B') {
      view.move(last == 'A' ? -1 : 1);
    }
  }

  @Override
  public void close() throws IOException {
    try (terminal) {
      terminal.puts(Capability.cursor_normal);
      terminal.puts(Capability.exit_ca_mode);
      terminal.flush();
      terminal.setAttributes(original);
    }
  }
}
