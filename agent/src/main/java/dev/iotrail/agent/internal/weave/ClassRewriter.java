package dev.iotrail.agent.internal.weave;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Puts the sites into one JDK class. */
final class ClassRewriter extends ClassVisitor {
  final Bridge bridge;
  final ClassScan scan;
  final Set<HookSite> placed;

  private ClassRewriter(ClassWriter writer, Bridge bridge, ClassScan scan, Set<HookSite> placed) {
    super(Opcodes.ASM9, writer);
    this.bridge = bridge;
    this.scan = scan;
    this.placed = placed;
  }

  /** Returns the new class file, and adds the sites that it found to {@code placed}. */
  static byte[] rewrite(byte[] bytes, List<HookSite> sites, Bridge bridge, Set<HookSite> placed) {
    ClassReader reader = new ClassReader(bytes);
    ClassWriter writer = new JdkClassWriter(reader);
    reader.accept(
        new ClassRewriter(writer, bridge, new ClassScan(reader, sites), placed),
        ClassReader.SKIP_FRAMES);
    return writer.toByteArray();
  }

  /** Whether the code uses the bridge. Its name alone may be left over in the constant pool. */
  static boolean isRewritten(byte[] bytes, Bridge bridge) {
    if (!new String(bytes, StandardCharsets.ISO_8859_1).contains(bridge.name)) {
      return false;
    }
    ClassWriter onlyUsedConstants = new ClassWriter(0);
    new ClassReader(bytes).accept(onlyUsedConstants, ClassReader.SKIP_DEBUG);
    return new String(onlyUsedConstants.toByteArray(), StandardCharsets.ISO_8859_1)
        .contains(bridge.name);
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    HookSite body = (access & Opcodes.ACC_NATIVE) == 0 ? null : scan.siteOfNative(name);
    int newAccess = body == null ? access : access & ~Opcodes.ACC_NATIVE;
    MethodVisitor code = super.visitMethod(newAccess, name, descriptor, signature, exceptions);
    if (body != null) {
      new CallRewriter(code, this, access, name, descriptor, 0).writeBody(body);
      return null;
    }
    Integer free = scan.firstFreeLocal(name, descriptor);
    return free == null ? code : new CallRewriter(code, this, access, name, descriptor, free);
  }
}
