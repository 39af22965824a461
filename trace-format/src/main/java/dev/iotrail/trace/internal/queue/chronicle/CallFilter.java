package dev.iotrail.trace.internal.queue.chronicle;

import java.util.Set;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Cuts a method's uses of some classes, and sends some of its calls to {@link StandIns}. */
final class CallFilter extends MethodVisitor {
  private static final Set<String> CUT =
      Set.of(
          // Starts JMX.
          "java/lang/management/ManagementFactory",
          "java/lang/management/RuntimeMXBean",
          // Fixes the security providers before the host has chosen them.
          "java/security/SecureRandom",
          // Fix the default time zone likewise, for dates that we never write.
          "java/text/SimpleDateFormat",
          "java/util/TimeZone",
          // Is slow, and makes a stand-in that an appender does not use.
          "net/openhft/chronicle/core/util/Mocker",
          // Would list our copy of Unsafe for ever, and so keep its loader alive.
          "jdk/internal/reflect/Reflection",
          // Adds a shutdown hook.
          "net/openhft/chronicle/core/shutdown/PriorityHook",
          // Starts a thread.
          "net/openhft/chronicle/threads/DiskSpaceMonitor",
          // Report usage.
          "net/openhft/chronicle/core/analytics/AnalyticsFacade",
          "net/openhft/chronicle/core/announcer/Announcer",
          "net/openhft/chronicle/queue/internal/AnalyticsHolder");

  private static final Set<String> STOOD_IN =
      Set.of(
          "java/lang/System.getProperty",
          "java/lang/Long.getLong",
          "java/lang/Integer.getInteger",
          "net/openhft/chronicle/core/Jvm.doNotCloseOnInterrupt9");

  CallFilter(MethodVisitor next) {
    super(Opcodes.ASM9, next);
  }

  static String replacement(String type) {
    return type.equals("java/lang/ClassValue")
        ? Type.getInternalName(UnpinnedClassValue.class)
        : type;
  }

  /** Gives a static method a body that only returns. */
  static void empty(MethodVisitor method, String descriptor) {
    Type result = Type.getReturnType(descriptor);
    method.visitCode();
    pushBlank(method, result);
    method.visitInsn(result.getOpcode(Opcodes.IRETURN));
    method.visitMaxs(2, Type.getArgumentsAndReturnSizes(descriptor) >> 2);
    method.visitEnd();
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    if (opcode == Opcodes.NEW && CUT.contains(type)) {
      super.visitInsn(Opcodes.ACONST_NULL);
    } else {
      super.visitTypeInsn(opcode, type);
    }
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    if (opcode == Opcodes.GETSTATIC && CUT.contains(owner)) {
      super.visitInsn(Opcodes.ACONST_NULL);
    } else {
      super.visitFieldInsn(opcode, owner, name, descriptor);
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    if (CUT.contains(owner)) {
      int slots =
          (Type.getArgumentsAndReturnSizes(descriptor) >> 2)
              - (opcode == Opcodes.INVOKESTATIC ? 1 : 0);
      for (int i = 0; i < slots; i++) {
        super.visitInsn(Opcodes.POP);
      }
      pushBlank(getDelegate(), Type.getReturnType(descriptor));
    } else if (STOOD_IN.contains(String.join(".", owner, name))) {
      super.visitMethodInsn(opcode, Type.getInternalName(StandIns.class), name, descriptor, false);
    } else {
      super.visitMethodInsn(opcode, replacement(owner), name, descriptor, isInterface);
    }
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack + 1, maxLocals);
  }

  /** A boolean is true, so that Chronicle takes the short start that it keeps for its tests. */
  private static void pushBlank(MethodVisitor method, Type type) {
    switch (type.getDescriptor()) {
      case "V" -> {}
      case "Z" -> method.visitInsn(Opcodes.ICONST_1);
      case "F" -> method.visitInsn(Opcodes.FCONST_0);
      case "Ljava/lang/String;" -> method.visitLdcInsn("");
      case "Ljava/util/List;" -> pushNew(method, "java/util/ArrayList");
      case "Ljava/util/Map;" -> pushNew(method, "java/util/HashMap");
      default -> method.visitInsn(Opcodes.ACONST_NULL);
    }
  }

  private static void pushNew(MethodVisitor method, String type) {
    method.visitTypeInsn(Opcodes.NEW, type);
    method.visitInsn(Opcodes.DUP);
    method.visitMethodInsn(Opcodes.INVOKESPECIAL, type, "<init>", "()V", false);
  }
}
