package dev.iotrail.trace.internal.queue.chronicle;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * What Chronicle does to the JVM around it, and how each is taken out as its classes load. Its own
 * switches are system properties, which belong to the host. None of this touches the file format.
 */
final class Patches extends ClassVisitor {
  private static final String ROOT = "net/openhft/chronicle/";
  private static final int VERSION_AT = 6;

  /** Methods that now do nothing. */
  private static final Map<String, Set<String>> EMPTIED =
      Map.of(
          // Copies system.properties into the host's; stops every thread and loads native code.
          "core/Jvm", Set.of("findAndLoadSystemProperties", "isJUnitTest0"),
          // Runs classes that the host's properties name.
          "core/ChronicleInit", Set.of("<clinit>", "postInit"),
          // Makes tmp and target folders.
          "core/OS", Set.of("findTmp", "findTarget"),
          // Tries out direct buffers, which we never give it.
          "core/cleaner/CleanerServiceLocator", Set.of("cleanerService"),
          // Reads the mount table.
          "bytes/PageUtil", Set.of("readMountInfo"));

  /** Methods whose calls {@link CallFilter} cuts or redirects. */
  private static final Map<String, Set<String>> FILTERED =
      Map.of(
          "core/Jvm",
          Set.of("<clinit>", "getProperty", "getLong", "getInteger", "doNotCloseOnInterrupt"),
          "core/io/BackgroundResourceReleaser",
          Set.of("<clinit>"),
          "core/util/ClassLocal",
          Set.of("<init>"),
          "wire/DocumentContext",
          Set.of("<clinit>"),
          "wire/Wires$SerializeJavaLang",
          Set.of("<clinit>"),
          "sun/misc/Unsafe",
          Set.of("<clinit>"),
          "bytes/MappedFile",
          Set.of("<clinit>"),
          "queue/impl/single/SingleChronicleQueue",
          Set.of("<init>"));

  private final Set<String> emptied;
  private final Set<String> filtered;

  private Patches(ClassVisitor next, Set<String> emptied, Set<String> filtered) {
    super(Opcodes.ASM9, next);
    this.emptied = emptied;
    this.filtered = filtered;
  }

  static byte[] apply(String internalName, byte[] original) {
    String name =
        internalName.startsWith(ROOT) ? internalName.substring(ROOT.length()) : internalName;
    Set<String> emptied = EMPTIED.getOrDefault(name, Set.of());
    Set<String> filtered = FILTERED.getOrDefault(name, Set.of());
    if (emptied.isEmpty() && filtered.isEmpty()) {
      return original;
    }
    // ASM refuses a version newer than itself, which the running JDK's Unsafe may have.
    short version = ByteBuffer.wrap(original).getShort(VERSION_AT);
    ClassReader reader =
        new ClassReader(withVersion(original.clone(), Math.min(version, Opcodes.V17)));
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(new Patches(writer, emptied, filtered), 0);
    return withVersion(writer.toByteArray(), version);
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
    if (emptied.contains(name)) {
      CallFilter.empty(method, descriptor);
      return null;
    }
    return filtered.contains(name) ? new CallFilter(method) : method;
  }
}
