package dev.iotrail.internal.benchmark.advice;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Copies of the class with which each library reads its data, that call {@link DirectIo}. */
final class DirectIoPatch {
  private static final List<String> READERS =
      List.of(
          "org/h2/mvstore/DataUtils",
          "org/apache/lucene/store/NIOFSDirectory$NIOFSIndexInput",
          "org/apache/derby/impl/store/raw/data/RAFContainer4",
          "com/sleepycat/je/log/FileManager",
          "org/eclipse/jgit/internal/storage/file/Pack",
          "org/apache/pdfbox/io/RandomAccessReadBufferedFile");

  private static final Set<String> CALLS =
      Set.of(
          "java/nio/channels/FileChannel.read(Ljava/nio/ByteBuffer;J)I",
          "java/nio/channels/FileChannel.read(Ljava/nio/ByteBuffer;)I",
          "java/io/RandomAccessFile.read([BII)I",
          "java/io/RandomAccessFile.readFully([BII)V");

  private DirectIoPatch() {}

  /** Writes them to a folder, which is to go first on the class path. */
  static void writeTo(Path folder) throws IOException {
    for (String name : READERS) {
      ClassWriter writer = new ClassWriter(0);
      Redirection redirection = new Redirection(writer);
      new ClassReader(name).accept(redirection, 0);
      if (redirection.calls == 0) {
        throw new IllegalStateException(name + " no longer reads by any of " + CALLS);
      }
      Path file = folder.resolve(name + ".class");
      copyPackage(name, Files.createDirectories(file.getParent()));
      Files.write(file, writer.toByteArray());
    }
  }

  /** The JVM refuses a package that comes in part from a signed jar, as JGit's is. */
  private static void copyPackage(String name, Path target) throws IOException {
    URL entry = ClassLoader.getSystemResource(name + ".class");
    try (FileSystem jar = FileSystems.newFileSystem(URI.create(entry.toString()), Map.of());
        Stream<Path> siblings = Files.list(jar.getPath(name).getParent())) {
      for (Path sibling : siblings.filter(Files::isRegularFile).toList()) {
        Files.copy(sibling, target.resolve(sibling.getFileName().toString()));
      }
    }
  }

  private static final class Redirection extends ClassVisitor {
    int calls;

    Redirection(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String method, String type, String signature, String[] exceptions) {
      return new MethodVisitor(
          api, super.visitMethod(access, method, type, signature, exceptions)) {
        @Override
        public void visitMethodInsn(
            int opcode, String owner, String name, String descriptor, boolean isInterface) {
          if (CALLS.contains(owner + "." + name + descriptor)) {
            calls++;
            String withReceiver = "(L" + owner + ";" + descriptor.substring(1);
            super.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                Type.getInternalName(DirectIo.class),
                name,
                withReceiver,
                false);
          } else {
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
          }
        }
      };
    }
  }
}
