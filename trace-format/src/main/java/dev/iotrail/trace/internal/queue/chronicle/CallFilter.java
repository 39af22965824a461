package dev.iotrail.trace.internal.queue.chronicle;

import java.util.Set;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Cuts a method's uses of some classes, and sends some of its calls to {@link StandIns}. */
final class CallFilter extends MethodVisitor {
  private static final String CLASS_VALUE = "java/lang/ClassValue";

  private final Patch patch;
  private final Set<String> found;

  /** Adds the method's name with each use that it changes to {@code found}. */
  CallFilter(MethodVisitor next, Patch patch, Set<String> found) {
    super(Opcodes.ASM9, next);
    this.patch = patch;
    this.found = found;
  }

  static String replacement(String type) {
    return type.equals(CLASS_VALUE) ? Type.getInternalName(UnpinnedClassValue.class) : type;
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
    if (opcode == Opcodes.NEW && changes(patch.cut(), type)) {
      super.visitInsn(Opcodes.ACONST_NULL);
    } else {
      super.visitTypeInsn(opcode, type);
    }
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    if (opcode == Opcodes.GETSTATIC && changes(patch.cut(), owner)) {
      super.visitInsn(Opcodes.ACONST_NULL);
    } else {
      super.visitFieldInsn(opcode, owner, name, descriptor);
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    if (changes(patch.cut(), owner)) {
      int slots =
          (Type.getArgumentsAndReturnSizes(descriptor) >> 2)
              - (opcode == Opcodes.INVOKESTATIC ? 1 : 0);
      for (int i = 0; i < slots; i++) {
        super.visitInsn(Opcodes.POP);
      }
      pushBlank(getDelegate(), Type.getReturnType(descriptor));
    } else if (changes(patch.redirected(), owner + "." + name)) {
      String standIn =
          owner.equals(CLASS_VALUE) ? replacement(owner) : Type.getInternalName(StandIns.class);
      super.visitMethodInsn(opcode, standIn, name, descriptor, false);
    } else {
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }
  }

  private boolean changes(Set<String> targets, String use) {
    if (!targets.contains(use)) {
      return false;
    }
    found.add(patch.method() + use);
    return true;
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
