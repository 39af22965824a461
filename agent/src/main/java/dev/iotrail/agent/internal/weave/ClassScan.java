package dev.iotrail.agent.internal.weave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A first pass over a class, which finds its natives and the methods that may hold a site. All
 * other methods can then be copied untouched, which is both faster and safer.
 */
final class ClassScan extends ClassVisitor {
  final String className;
  private final List<HookSite> sites;
  private final Set<String> callees = new HashSet<>();
  private final Set<String> natives = new HashSet<>();
  private final Map<String, Integer> localsOfCallers = new HashMap<>();

  /** The owner, name and descriptor of each call that may be a site. */
  private final Map<String, List<String[]>> callsByMethod = new HashMap<>();

  ClassScan(ClassReader reader, List<HookSite> sites) {
    super(Opcodes.ASM9);
    this.className = reader.getClassName();
    this.sites = sites;
    for (HookSite site : sites) {
      callees.addAll(site.callees);
    }
    reader.accept(this, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
  }

  /** The method's first unused local variable, or null if it holds no site. */
  @Nullable Integer firstFreeLocal(String name, String descriptor) {
    return localsOfCallers.get(name + descriptor);
  }

  /** How many of the method's calls have their failure observed. */
  int guardedCalls(String name, String descriptor) {
    int count = 0;
    for (String[] call : callsByMethod.getOrDefault(name + descriptor, List.of())) {
      HookSite site = siteOfCall(name, call[0], call[1], call[2]);
      count += site != null && site.seesFailure ? 1 : 0;
    }
    return count;
  }

  @Nullable HookSite siteOfCall(String caller, String owner, String callee, String descriptor) {
    for (HookSite site : sites) {
      if (site.matches(caller, callee, descriptor)
          && (!site.nativeOnly
              || (owner.equals(className) && natives.contains(callee + descriptor)))) {
        return site;
      }
    }
    return null;
  }

  @Nullable HookSite siteOfNative(String name) {
    for (HookSite site : sites) {
      if (site.kind == HookSite.Kind.BODY && site.callees.contains(name)) {
        return site;
      }
    }
    return null;
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    if ((access & Opcodes.ACC_NATIVE) != 0) {
      natives.add(name + descriptor);
      return null;
    }
    for (HookSite site : sites) {
      if (site.callers.isEmpty() || site.callers.contains(name)) {
        return new CallFinder(name + descriptor);
      }
    }
    return null;
  }

  private final class CallFinder extends MethodVisitor {
    private final String method;
    private final List<String[]> calls = new ArrayList<>();

    CallFinder(String method) {
      super(Opcodes.ASM9);
      this.method = method;
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      if (callees.contains(name)) {
        calls.add(new String[] {owner, name, descriptor});
      }
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      if (!calls.isEmpty()) {
        callsByMethod.put(method, calls);
        localsOfCallers.put(method, maxLocals);
      }
    }
  }
}
