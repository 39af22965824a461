package dev.iotrail.agent.internal.weave;

import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call inside the JDK, and the static method of ours that is told about it.
 *
 * <p>The call's operands are, in order: the descriptor in {@link #descriptorField} if there is one;
 * the receiver, for a replaced instance call; and the arguments. After its first parameter a
 * handler takes as many of them as it needs.
 */
public final class HookSite {
  /** For {@link #on}: the receiver is itself the descriptor. */
  public static final String RECEIVER = "this";

  /** For {@link #mayDecline}: the JDK's call is made after all. */
  public static final int DECLINED = Integer.MIN_VALUE;

  enum Kind {
    REPLACE,
    OBSERVE,
    BODY
  }

  final Kind kind;
  final Method handler;
  final List<String> callees;
  boolean nativeOnly = true;
  boolean takesCallersParameters;
  boolean optional;
  boolean mayDecline;
  boolean seesFailure;
  List<String> callers = List.of();
  String calleeDescriptor = "(";
  @Nullable String descriptorField;

  private HookSite(Kind kind, Class<?> handlers, String name, String... callees) {
    this.kind = kind;
    this.handler = find(handlers, name);
    this.callees = List.of(callees);
  }

  /**
   * On a watched descriptor, the handler is called in place of the native method, with the
   * descriptor's state first. On any other, the JDK's call stays as it is.
   */
  public static HookSite replace(Class<?> handlers, String name, String... callees) {
    return new HookSite(Kind.REPLACE, handlers, name, callees);
  }

  /**
   * The handler is called before the native method, with the client first. It returns null, or an
   * {@code ObjLongConsumer} that gets the result unless the call throws.
   */
  public static HookSite observe(Class<?> handlers, String name, String... callees) {
    return new HookSite(Kind.OBSERVE, handlers, name, callees);
  }

  /**
   * The handler, with the client first, becomes the body of a native method whose callers are out
   * of reach. It must do the native's work for every descriptor.
   */
  public static HookSite body(Class<?> handlers, String name, String method) {
    return new HookSite(Kind.BODY, handlers, name, method);
  }

  /**
   * Finds the descriptor in this field of the receiver, or of the caller if it is another class.
   */
  public HookSite on(String field) {
    descriptorField = field;
    return this;
  }

  /** Matches a Java method whose descriptor starts so, instead of the class's own native. */
  public HookSite java(String descriptorStart) {
    nativeOnly = false;
    calleeDescriptor = descriptorStart;
    return this;
  }

  public HookSite within(String... methods) {
    callers = List.of(methods);
    return this;
  }

  /** Passes the calling method's parameters in place of the call's arguments. */
  public HookSite withCallersParameters() {
    takesCallersParameters = true;
    return this;
  }

  /** If the call throws, what the observer returned gets the exception as the result. */
  public HookSite evenIfItThrows() {
    seesFailure = true;
    return this;
  }

  /**
   * The handler of a replaced call, whose result is an {@code int}, may return {@link #DECLINED}.
   */
  public HookSite mayDecline() {
    mayDecline = true;
    return this;
  }

  /** Some JDKs have no such call. */
  public HookSite optional() {
    optional = true;
    return this;
  }

  boolean matches(String caller, String callee, String descriptor) {
    return kind != Kind.BODY
        && callees.contains(callee)
        && descriptor.startsWith(calleeDescriptor)
        && (callers.isEmpty() || callers.contains(caller));
  }

  private static Method find(Class<?> handlers, String name) {
    for (Method method : handlers.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        return method;
      }
    }
    throw new IllegalStateException("no handler " + handlers.getName() + "." + name);
  }
}
