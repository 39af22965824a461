package dev.iotrail.analysis.internal.sites;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.symbols.NativeFrames;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whose code a frame is, and how it is written. */
public final class StackFrames {
  /** In the order in which a reader wants to hear of them. */
  public enum Owner {
    APPLICATION,
    LIBRARY,
    JDK
  }

  /** The JDK's tools, such as the compiler, are libraries to the program that calls them. */
  private static final List<String> TOOLS =
      List.of("com.sun.tools.", "jdk.javadoc.", "jdk.jshell.", "jdk.tools.", "sun.tools.");

  private static final List<String> JDK =
      words(
          """
          java. javax. jdk. sun. com.sun.crypto. com.sun.imageio. com.sun.java. com.sun.jmx.
          com.sun.management. com.sun.media. com.sun.net. com.sun.org. com.sun.proxy.
          libc.so libc- libpthread libstdc++ ld-linux [thread]
          """);

  /** A library that is missing here is named like the application, which costs only brevity. */
  private static final List<String> LIBRARIES =
      words(
          """
          akka. ch.qos. clojure. com.codahale. com.ctc. com.esotericsoftware. com.fasterxml.
          com.google.common. com.google.inject. com.opencsv. com.yammer. freemarker. io.grpc.
          io.micrometer. io.opentelemetry. io.undertow. kafka. org.iq80. org.jboss. org.rocksdb.
          org.sqlite. org.thymeleaf. org.xerial. org.yaml.
          com.google.gson. com.google.protobuf. com.sleepycat. com.zaxxer. groovy. io.micronaut.
          io.netty. io.quarkus. io.vertx. jakarta. jetbrains.exodus. kotlin. kotlinx. okio.
          org.apache. org.codehaus. org.eclipse. org.gradle. org.h2. org.hibernate. org.hsqldb.
          org.jooq. org.junit. org.mapdb. org.slf4j. org.springframework. picocli. reactor. scala.
          org.duckdb. org.fusesource. org.lmdbjava. com.sun.jna. jnr. [native]
          libduckdb libleveldbjni liblmdb librocksdbjni libsqlitejdbc
          """);

  /** As Java and Scala name them, and as Kotlin does. */
  private static final Pattern LAMBDA =
      Pattern.compile("(?:lambda|\\$anonfun)\\$([^$]+)\\$.*|([^$]+)\\$lambda[-$].*");

  private static final Pattern JAVA_METHOD =
      Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*");

  /** By custom they are in lower case, and classes are not. */
  private static final Pattern NAMESPACES = Pattern.compile("^([a-z_0-9]+::)+(?=[A-Z])");

  private StackFrames() {}

  public static Owner owner(Frame frame) {
    if (startsWithAny(frame.type(), TOOLS)) {
      return Owner.LIBRARY;
    }
    if (startsWithAny(frame.type(), JDK)) {
      return Owner.JDK;
    }
    return startsWithAny(frame.type(), LIBRARIES) ? Owner.LIBRARY : Owner.APPLICATION;
  }

  /** Whether the agent saw the call in a JNI library, and not in the JDK. */
  public static boolean isJniCall(Context context) {
    List<Frame> frames = context.frames();
    return nativeThread(context).isPresent()
        || (!frames.isEmpty() && isNativeMethod(frames.get(0)));
  }

  /** Other tools' labels and native functions have no line either, but are not named as Java's. */
  private static boolean isNativeMethod(Frame innermost) {
    return innermost.line() == 0
        && owner(innermost) != Owner.JDK
        && JAVA_METHOD.matcher(innermost.method()).matches();
  }

  /** The name of the library's own thread that made the call, if one did. */
  static Optional<String> nativeThread(Context context) {
    List<Frame> frames = context.frames();
    return frames.isEmpty()
        ? Optional.empty()
        : Optional.of(frames.get(frames.size() - 1))
            .filter(frame -> frame.type().equals(NativeFrames.THREAD))
            .map(Frame::method);
  }

  /** As in {@code Shop.audit:80}, or {@code DBImpl::Get}. */
  public static String brief(Frame frame) {
    if (frame.method().contains("::") && isNative(frame)) {
      return NAMESPACES.matcher(frame.method()).replaceFirst("");
    }
    return join(simpleType(frame), sourceMethod(frame)) + line(frame);
  }

  /** As in {@code Shop.audit(Shop.java:80)}. */
  public static String located(Frame frame) {
    return join(simpleType(frame), sourceMethod(frame)) + place(frame);
  }

  /** As in {@code com.acme.Shop.audit:80}. */
  public static String qualified(Frame frame) {
    return join(frame.type(), frame.method()) + line(frame);
  }

  /** As in {@code com.acme.Shop.audit(Shop.java:80)}. */
  public static String full(Frame frame) {
    return join(frame.type(), frame.method()) + place(frame);
  }

  /** The method whose source has the line. For a lambda, that is the one it is written in. */
  public static String sourceMethod(Frame frame) {
    Matcher lambda = frame.method().indexOf('$') < 0 ? null : LAMBDA.matcher(frame.method());
    if (lambda == null || !lambda.matches()) {
      return frame.method();
    }
    String method = lambda.group(1) == null ? lambda.group(2) : lambda.group(1);
    return method.equals("new") ? "<init>" : method.equals("static") ? "<clinit>" : method;
  }

  private static String place(Frame frame) {
    return frame.sourceFile().isEmpty()
        ? line(frame)
        : "(" + frame.sourceFile() + line(frame) + ")";
  }

  private static String line(Frame frame) {
    return frame.line() > 0 ? ":" + frame.line() : "";
  }

  private static String simpleType(Frame frame) {
    String type = frame.type();
    if (isNative(frame)) {
      // A C++ name says well enough where it is.
      return frame.method().contains("::") ? "" : type;
    }
    return frame.method().isEmpty() ? type : type.substring(type.lastIndexOf('.') + 1);
  }

  private static boolean isNative(Frame frame) {
    return frame.type().endsWith(".so") || frame.type().contains(".so.");
  }

  private static String join(String type, String method) {
    return type.isEmpty() || method.isEmpty() ? type + method : type + "." + method;
  }

  private static boolean startsWithAny(String type, List<String> prefixes) {
    for (String prefix : prefixes) {
      if (type.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+"));
  }
}
