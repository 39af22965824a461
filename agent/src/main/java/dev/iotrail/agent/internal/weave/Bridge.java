package dev.iotrail.agent.internal.weave;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;

import dev.iotrail.agent.internal.access.Bytecode;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The one class that the agent leaves in {@code java.lang}, since the JDK's classes cannot see the
 * agent's loader. It has a method for each handler, which does nothing until {@link
 * DispatcherGenerator} overrides it:
 *
 * <pre>{@code
 * public class IotrailBridge_1a2b {
 *   public static volatile IotrailBridge_1a2b current; // an instance of this class when idle
 *   public Object watch(FileDescriptor fd) { return null; }
 *   public int StreamCalls_read(Object state, FileDescriptor fd, ...) { return 0; }
 *   public static void done(Object pending, Object result, long value) { ... }
 * }
 * }</pre>
 *
 * The name ends in a hash of the methods, so a later agent reuses the class only if it fits.
 */
final class Bridge {
  static final String CURRENT = "current";

  /** The client's {@link Weaver.Client#unreported} counter. */
  static final String UNREPORTED = "unreported";

  /** Tells a later agent how many redefinitions of the classes were ours; -1 if not all were. */
  static final String OWN_REDEFINITIONS = "ownRedefinitions";

  /** The same, for the class that the {@link AccessorRewriter} changes. */
  static final String OWN_ACCESSOR_REDEFINITIONS = "ownAccessorRedefinitions";

  static final String WATCH = "watch";
  static final String WATCH_DESCRIPTOR = "(Ljava/io/FileDescriptor;)Ljava/lang/Object;";
  static final String DONE = "done";
  static final String DONE_DESCRIPTOR = "(Ljava/lang/Object;Ljava/lang/Object;J)V";
  static final String ACCESSED = "accessed";
  static final String ACCESSED_DESCRIPTOR = "(JLjava/lang/Object;)V";
  static final String FORCE_INLINE = "Ljdk/internal/vm/annotation/ForceInline;";
  static final String DONT_INLINE = "Ljdk/internal/vm/annotation/DontInline;";
  static final String OBJECT = "java/lang/Object";
  private static final String PENDING = "java/util/function/ObjLongConsumer";

  final String name;
  final String descriptor;
  final Map<String, HookSite> methods;
  private final @Nullable AccessorSites accessors;

  /** Takes one site for each handler, by {@link #methodName}, in a fixed order. */
  Bridge(Map<String, HookSite> methods, @Nullable AccessorSites accessors) {
    this.accessors = accessors;
    int hash = 0;
    for (HookSite site : methods.values()) {
      hash = 31 * hash + (methodName(site) + methodDescriptor(site)).hashCode();
    }
    this.name = "java/lang/IotrailBridge_" + Integer.toHexString(hash);
    this.descriptor = "L" + name + ";";
    this.methods = methods;
  }

  static String methodName(HookSite site) {
    String type = site.handler.getDeclaringClass().getName();
    return type.substring(type.lastIndexOf('.') + 1) + "_" + site.handler.getName();
  }

  /** The handler's descriptor without the agent's own types. */
  static String methodDescriptor(HookSite site) {
    Method handler = site.handler;
    Class<?>[] parameters = handler.getParameterTypes();
    StringBuilder text = new StringBuilder("(");
    if (site.kind == HookSite.Kind.REPLACE) {
      text.append("Ljava/lang/Object;");
    }
    for (int i = 1; i < parameters.length; i++) {
      text.append(Type.getDescriptor(parameters[i]));
    }
    Class<?> result = site.kind == HookSite.Kind.OBSERVE ? Object.class : handler.getReturnType();
    return text.append(')').append(Type.getDescriptor(result)).toString();
  }

  /** Defines the class, unless an earlier agent did. */
  Class<?> load() throws IllegalAccessException {
    try {
      return Class.forName(name.replace('/', '.'), true, null);
    } catch (ClassNotFoundException e) {
      return MethodHandles.privateLookupIn(Object.class, MethodHandles.lookup())
          .defineClass(bytes());
    }
  }

  private byte[] bytes() {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(Opcodes.V17, ACC_PUBLIC | ACC_SUPER, name, null, OBJECT, null);
    type.visitField(ACC_PUBLIC | ACC_STATIC | ACC_VOLATILE, CURRENT, descriptor, null, null);
    type.visitField(ACC_PUBLIC | ACC_STATIC | ACC_VOLATILE, UNREPORTED, "[J", null, null);
    type.visitField(ACC_PUBLIC | ACC_STATIC | ACC_VOLATILE, OWN_REDEFINITIONS, "I", null, null);
    type.visitField(
        ACC_PUBLIC | ACC_STATIC | ACC_VOLATILE, OWN_ACCESSOR_REDEFINITIONS, "I", null, null);
    Bytecode.emptyConstructor(type, OBJECT);
    idle(type, WATCH, WATCH_DESCRIPTOR);
    for (HookSite site : methods.values()) {
      idle(type, methodName(site), methodDescriptor(site));
    }
    done(type);
    if (accessors != null) {
      accessed(type);
      PageTable.addTo(type, this, methodName(accessors.load()), methodName(accessors.store()));
    }
    return type.toByteArray();
  }

  private static void idle(ClassWriter type, String name, String descriptor) {
    MethodVisitor code = type.visitMethod(ACC_PUBLIC, name, descriptor, null, null);
    Type result = Type.getReturnType(descriptor);
    switch (result.getSort()) {
      case Type.VOID -> {}
      case Type.OBJECT -> code.visitInsn(Opcodes.ACONST_NULL);
      case Type.LONG -> code.visitInsn(Opcodes.LCONST_0);
      default -> code.visitInsn(Opcodes.ICONST_0);
    }
    code.visitInsn(result.getOpcode(Opcodes.IRETURN));
    code.visitMaxs(0, 0);
  }

  /** The call has taken effect by now, so its result must reach the application. */
  private void done(ClassWriter type) {
    MethodVisitor code =
        type.visitMethod(ACC_PUBLIC | ACC_STATIC | ACC_FINAL, DONE, DONE_DESCRIPTOR, null, null);
    code.visitAnnotation(DONT_INLINE, true);
    Label start = new Label();
    Label end = new Label();
    Label overflow = new Label();
    String error = "java/lang/StackOverflowError";
    code.visitTryCatchBlock(start, end, overflow, error);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitJumpInsn(Opcodes.IFNULL, end);
    code.visitLabel(start);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitVarInsn(Opcodes.LLOAD, 2);
    code.visitMethodInsn(
        Opcodes.INVOKEINTERFACE, PENDING, "accept", "(Ljava/lang/Object;J)V", true);
    code.visitLabel(end);
    code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.visitInsn(Opcodes.RETURN);
    code.visitLabel(overflow);
    code.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {error});
    // unreported[0]++
    code.visitFieldInsn(Opcodes.GETSTATIC, name, UNREPORTED, "[J");
    code.visitInsn(Opcodes.ICONST_0);
    code.visitInsn(Opcodes.DUP2);
    code.visitInsn(Opcodes.LALOAD);
    code.visitInsn(Opcodes.LCONST_1);
    code.visitInsn(Opcodes.LADD);
    code.visitInsn(Opcodes.LASTORE);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }

  /**
   * Calls {@code done(pending, null, value)}, but is only a test where there is nothing pending.
   */
  private void accessed(ClassWriter type) {
    MethodVisitor code =
        type.visitMethod(
            ACC_PUBLIC | ACC_STATIC | ACC_FINAL, ACCESSED, ACCESSED_DESCRIPTOR, null, null);
    code.visitAnnotation(FORCE_INLINE, true);
    Label end = new Label();
    code.visitVarInsn(Opcodes.ALOAD, 2);
    code.visitJumpInsn(Opcodes.IFNULL, end);
    code.visitVarInsn(Opcodes.ALOAD, 2);
    code.visitInsn(Opcodes.ACONST_NULL);
    code.visitVarInsn(Opcodes.LLOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, name, DONE, DONE_DESCRIPTOR, false);
    code.visitLabel(end);
    code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }
}
