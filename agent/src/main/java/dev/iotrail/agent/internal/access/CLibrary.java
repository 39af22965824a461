package dev.iotrail.agent.internal.access;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;

/**
 * Calls functions of the C library through the JDK's own foreign linker, which is an incubator
 * module on 17 and a preview on 21. It is used as if by the JDK itself, so the host needs no flag,
 * sees no warning and gains no native access.
 */
public final class CLibrary {
  /** Every function is called with this many longs. Linux's conventions let it ignore the rest. */
  private static final int ARGUMENTS = 5;

  private static final String INCUBATOR = "jdk.incubator.foreign";
  private static final int LAST_INCUBATING = 17;

  private interface ModulesCalls {
    Module loadModule(String name);
  }

  private CLibrary() {}

  /**
   * A handle that takes five longs, for a function that returns an {@code int}.
   *
   * @throws IllegalStateException if this JVM cannot call it
   */
  public static MethodHandle function(String name) {
    try {
      return Runtime.version().feature() == LAST_INCUBATING ? onIncubator(name) : onJavaBase(name);
    } catch (Throwable e) {
      throw new IllegalStateException(
          "Java " + Runtime.version() + " cannot call " + name + ": " + e, e);
    }
  }

  private static MethodHandle onJavaBase(String name) throws Throwable {
    Class<?> linker = JdkAccess.type("java.lang.foreign.Linker");
    Class<?> symbols = JdkAccess.type("java.lang.foreign.SymbolLookup");
    Class<?> segment = JdkAccess.type("java.lang.foreign.MemorySegment");
    Class<?> layout = JdkAccess.type("java.lang.foreign.MemoryLayout");
    Class<?> values = JdkAccess.type("java.lang.foreign.ValueLayout");
    Class<?> descriptor = JdkAccess.type("java.lang.foreign.FunctionDescriptor");
    Object options = Array.newInstance(JdkAccess.type("java.lang.foreign.Linker$Option"), 0);
    Lookup jdk = lookupAs(linker);

    Object instance = call(jdk.findStatic(linker, "nativeLinker", methodType(linker)));
    Object library = call(jdk.findVirtual(linker, "defaultLookup", methodType(symbols)), instance);
    Object found =
        call(
            jdk.findVirtual(symbols, "find", methodType(Optional.class, String.class)),
            library,
            name);
    MethodType downcall = methodType(MethodHandle.class, segment, descriptor, options.getClass());
    return (MethodHandle)
        call(
            jdk.findVirtual(linker, "downcallHandle", downcall),
            instance,
            ((Optional<?>) found).orElseThrow(),
            describe(
                jdk,
                descriptor,
                layout,
                constant(values, "JAVA_INT"),
                constant(values, "JAVA_LONG")),
            options);
  }

  private static MethodHandle onIncubator(String name) throws Throwable {
    Module module =
        JdkAccess.bind(ModulesCalls.class, JdkAccess.type("jdk.internal.module.Modules"))
            .loadModule(INCUBATOR);
    Class<?> linker = incubating(module, "CLinker");
    Class<?> symbols = incubating(module, "SymbolLookup");
    Class<?> descriptor = incubating(module, "FunctionDescriptor");
    Lookup jdk = lookupAs(linker);

    Object instance = call(jdk.findStatic(linker, "getInstance", methodType(linker)));
    Object library = call(jdk.findStatic(linker, "systemLookup", methodType(symbols)));
    Object found =
        call(
            jdk.findVirtual(symbols, "lookup", methodType(Optional.class, String.class)),
            library,
            name);
    MethodType downcall =
        methodType(
            MethodHandle.class, incubating(module, "Addressable"), MethodType.class, descriptor);
    return (MethodHandle)
        call(
            jdk.findVirtual(linker, "downcallHandle", downcall),
            instance,
            ((Optional<?>) found).orElseThrow(),
            methodType(int.class, Collections.nCopies(ARGUMENTS, long.class)),
            describe(
                jdk,
                descriptor,
                incubating(module, "MemoryLayout"),
                constant(linker, "C_INT"),
                constant(linker, "C_LONG")));
  }

  private static Object describe(
      Lookup jdk, Class<?> descriptor, Class<?> layout, Object result, Object argument)
      throws Throwable {
    Object[] arguments = (Object[]) Array.newInstance(layout, ARGUMENTS);
    Arrays.fill(arguments, argument);
    return call(
        jdk.findStatic(descriptor, "of", methodType(descriptor, layout, arguments.getClass())),
        result,
        arguments);
  }

  private static Class<?> incubating(Module module, String name) {
    return Objects.requireNonNull(Class.forName(module, INCUBATOR + "." + name), name);
  }

  private static Object constant(Class<?> owner, String name) throws ReflectiveOperationException {
    return owner.getField(name).get(null);
  }

  private static Object call(MethodHandle method, Object... arguments) throws Throwable {
    return method.asFixedArity().invokeWithArguments(arguments);
  }

  /**
   * The lookup that the class would get for itself, which restricted methods take as the caller.
   */
  private static Lookup lookupAs(Class<?> type) throws Throwable {
    return (Lookup)
        call(
            AccessorGenerator.TRUSTED.findConstructor(
                Lookup.class, methodType(void.class, Class.class)),
            type);
  }
}
