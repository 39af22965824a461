package dev.iotrail.agent.internal.boot;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;

/** Serves one resource's bytes through a URL, without registering a protocol in the host. */
final class Resource extends URLStreamHandler {
  private final byte[] bytes;

  private Resource(byte[] bytes) {
    this.bytes = bytes;
  }

  static URL url(String name, byte[] bytes) throws MalformedURLException {
    return new URL("iotrail", "", -1, "/" + name, new Resource(bytes));
  }

  @Override
  protected URLConnection openConnection(URL url) {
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
