package dev.iotrail.agent.internal.weave;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** Resolves types as the JDK's classes do, never through the agent's loader. */
final class JdkClassWriter extends ClassWriter {
  JdkClassWriter(ClassReader reader) {
    super(reader, COMPUTE_FRAMES);
  }

  @Override
  protected ClassLoader getClassLoader() {
    return ClassLoader.getPlatformClassLoader();
  }

  @Override
  protected String getCommonSuperClass(String first, String second) {
    try {
      return super.getCommonSuperClass(first, second);
    } catch (TypeNotPresentException e) {
      return Bridge.OBJECT;
    }
  }
}
