package dev.iotrail.trace.internal.queue.chronicle;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Applies the {@link Patch}es to one class as it loads, and fails if any finds no target. */
final class Patcher extends ClassVisitor {
  private static final int VERSION_AT = 6;

  private final Map<String, Patch> byMethod;

  /** The methods that were found, and each of them with each use that was changed in it. */
  private final Set<String> found = new HashSet<>();

  private Patcher(ClassVisitor next, Map<String, Patch> byMethod) {
    super(Opcodes.ASM9, next);
    this.byMethod = byMethod;
  }

  /** Throws {@link IllegalStateException} if the class is not as the patches expect. */
  static byte[] apply(List<Patch> patches, String internalName, byte[] original) {
    Map<String, Patch> byMethod = new HashMap<>();
    for (Patch patch : patches) {
      if (patch.type().equals(internalName)) {
        byMethod.put(patch.method(), patch);
      }
    }
    if (byMethod.isEmpty()) {
      return original;
    }
    // ASM refuses a version newer than itself, which the running JDK's Unsafe may have.
    short version = ByteBuffer.wrap(original).getShort(VERSION_AT);
    ClassReader reader =
        new ClassReader(withVersion(original.clone(), Math.min(version, Opcodes.V17)));
    ClassWriter writer = new ClassWriter(reader, 0);
    Patcher patcher = new Patcher(writer, byMethod);
    reader.accept(patcher, 0);
    for (Patch patch : byMethod.values()) {
      patcher.requireApplied(patch);
    }
    return withVersion(writer.toByteArray(), version);
  }

  private void requireApplied(Patch patch) {
    List<String> targets = new ArrayList<>(List.of(""));
    targets.addAll(patch.cut());
    targets.addAll(patch.redirected());
    for (String target : targets) {
      if (!found.contains(patch.method() + target)) {
        throw new IllegalStateException(
            "cannot patch "
                + patch.type()
                + "."
                + patch.method()
                + (target.isEmpty() ? ": no such method" : ": it does not use " + target));
      }
    }
  }

  private static byte[] withVersion(byte[] classFile, int version) {
    return ByteBuffer.wrap(classFile).putShort(VERSION_AT, (short) version).array();
  }

  /** An exception class with nothing of its own. */
  static byte[] blankException(String internalName) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, internalName, null, "java/lang/Exception", null);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(
        Opcodes.INVOKESPECIAL, "java/lang/Exception", "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    return writer.toByteArray();
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      String signature,
      String superName,
      String[] interfaces) {
    super.visit(version, access, name, signature, CallFilter.replacement(superName), interfaces);
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
    Patch patch = byMethod.get(name);
    if (patch == null) {
      return method;
    }
    found.add(name);
    if (patch.empties()) {
      CallFilter.empty(method, descriptor);
      return null;
    }
    return new CallFilter(method, patch, found);
  }
}
