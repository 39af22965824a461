package dev.iotrail.agent.internal.access;

import static dev.iotrail.agent.internal.access.UnsafeCalls.UNSAFE;

import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A second way into some natives of a JDK class, for a hook that takes their place and must still
 * do their work.
 *
 * <p>The JVM finds a native's code by the names of its class and method, in the libraries of the
 * class's loader. So the alias has the same names, in a loader of its own that is given the JDK's
 * libraries. It is in a module of its own too, which can be allowed native access without allowing
 * the host's class path.
 */
public final class NativeAlias {
  /** Enough fields for one of them to lie where the JDK's class has the field that is needed. */
  private static final int FIELDS = 48;

  private static final String OBJECT = "java/lang/Object";

  private interface ModulesCalls {
    Module defineModule(ClassLoader loader, ModuleDescriptor descriptor, @Nullable URI location);
  }

  private interface ModuleCalls {
    Module implAddEnableNativeAccess(Module module);
  }

  private final Class<?> original;
  private final Class<?> alias;

  public NativeAlias(Class<?> original, String... natives) {
    this.original = original;
    Loader loader = new Loader();
    UNSAFE.putReferenceVolatile(
        loader, UNSAFE.objectFieldOffset(ClassLoader.class, "libraries"), BootLibraries.ALL);
    ModuleDescriptor descriptor =
        ModuleDescriptor.newOpenModule("dev.iotrail.alias")
            .packages(Set.of(original.getPackageName()))
            .build();
    Module module =
        JdkAccess.bind(ModulesCalls.class, JdkAccess.type("jdk.internal.module.Modules"))
            .defineModule(loader, descriptor, null);
    JdkAccess.bind(ModuleCalls.class, Module.class).implAddEnableNativeAccess(module);
    alias = loader.define(classFile(List.of(natives)));
  }

  /** The natives, as {@link JdkAccess#bind} offers them. */
  public <T> T as(Class<T> api) {
    return JdkAccess.bind(api, alias);
  }

  /**
   * A receiver for an instance native that reads nothing of it but one reference field. Native code
   * finds a field by its offset in the JDK's class, so the value goes to that offset.
   */
  public Object newReceiver(String field, Object value) {
    long offset = UNSAFE.objectFieldOffset(original, field);
    for (int i = 0; i < FIELDS; i++) {
      if (UNSAFE.objectFieldOffset(alias, "f" + i) == offset) {
        try {
          Object receiver = UNSAFE.allocateInstance(alias);
          UNSAFE.putReferenceVolatile(receiver, offset, value);
          return receiver;
        } catch (InstantiationException e) {
          throw new IllegalStateException(e);
        }
      }
    }
    throw new IllegalStateException("cannot stand in for " + original.getName() + "." + field);
  }

  private byte[] classFile(List<String> natives) {
    ClassWriter type = new ClassWriter(0);
    String name = Type.getInternalName(original);
    type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER, name, null, OBJECT, null);
    for (int i = 0; i < FIELDS; i++) {
      type.visitField(Opcodes.ACC_PRIVATE, "f" + i, "L" + OBJECT + ";", null, null);
    }
    for (Method method : original.getDeclaredMethods()) {
      if (natives.contains(method.getName())) {
        int access = (method.getModifiers() & Opcodes.ACC_STATIC) | Opcodes.ACC_NATIVE;
        type.visitMethod(access, method.getName(), Type.getMethodDescriptor(method), null, null);
      }
    }
    return type.toByteArray();
  }

  private static final class Loader extends ClassLoader {
    Loader() {
      super("iotrail-alias", null);
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }
}
