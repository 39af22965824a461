package dev.iotrail.agent.internal.boot;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.ArrayList;
import java.util.List;

/** Serves the nested jars' entries through URLs, without registering a protocol in the host. */
final class Resources extends URLStreamHandler {
  private final List<Archive> archives;

  /**
   * URLs made from this one inherit its handler, which a security manager would not let us name.
   */
  private final URL root;

  Resources(List<Archive> archives) throws MalformedURLException {
    this.archives = archives;
    this.root = new URL("iotrail", "", -1, "/", this);
  }

  /** The URL of each entry of this name, in the first {@code count} archives. */
  List<URL> find(String name, int count) throws IOException {
    List<URL> found = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      if (archives.get(index).names().contains(name)) {
        found.add(new URL(root, index + "/" + name));
      }
    }
    return found;
  }

  @Override
  protected URLConnection openConnection(URL url) throws IOException {
    String[] parts = url.getPath().split("/", 3);
    byte[] bytes = archives.get(Integer.parseInt(parts[1])).read(parts[2]);
    if (bytes == null) {
      throw new FileNotFoundException(url.toString());
    }
    return new URLConnection(url) {
      @Override
      public void connect() {}

      @Override
      public InputStream getInputStream() {
        return new ByteArrayInputStream(bytes);
      }
    };
  }
}
