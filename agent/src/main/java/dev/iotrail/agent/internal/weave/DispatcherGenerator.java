package dev.iotrail.agent.internal.weave;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;

import dev.iotrail.agent.internal.access.Bytecode;
import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Generates the subclass of the {@link Bridge} that forwards to the handlers. It is generated
 * because nothing can be compiled against a class that will only exist in {@code java.lang} later.
 */
final class DispatcherGenerator {
  static final String CLIENT_FIELD = "client";
  private static final String CLIENT = Type.getInternalName(Weaver.Client.class);
  private static final String THROWABLE = "java/lang/Throwable";

  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final String name;

  private DispatcherGenerator(String name) {
    this.name = name;
  }

  /** Defines the class in the package of the handlers, to which {@code lookup} belongs. */
  static Class<?> define(Bridge bridge, MethodHandles.Lookup lookup) throws IllegalAccessException {
    String name = lookup.lookupClass().getPackageName().replace('.', '/') + "/Dispatch";
    return lookup
        .defineHiddenClass(new DispatcherGenerator(name).bytes(bridge), true)
        .lookupClass();
  }

  private byte[] bytes(Bridge bridge) {
    type.visit(Opcodes.V17, ACC_PUBLIC | ACC_SUPER | ACC_FINAL, name, null, bridge.name, null);
    type.visitField(ACC_PUBLIC, CLIENT_FIELD, "L" + CLIENT + ";", null, null);
    Bytecode.emptyConstructor(type, bridge.name);
    watch();
    for (HookSite site : bridge.methods.values()) {
      forward(site);
    }
    return type.toByteArray();
  }

  private void watch() {
    MethodVisitor code =
        type.visitMethod(ACC_PUBLIC, Bridge.WATCH, Bridge.WATCH_DESCRIPTOR, null, null);
    loadClient(code);
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitMethodInsn(
        Opcodes.INVOKEINTERFACE, CLIENT, Bridge.WATCH, Bridge.WATCH_DESCRIPTOR, true);
    code.visitInsn(Opcodes.ARETURN);
    code.visitMaxs(0, 0);
  }

  private void forward(HookSite site) {
    String descriptor = Bridge.methodDescriptor(site);
    MethodVisitor code =
        type.visitMethod(ACC_PUBLIC, Bridge.methodName(site), descriptor, null, null);
    Label start = new Label();
    Label failed = new Label();
    if (site.kind == HookSite.Kind.OBSERVE) {
      code.visitTryCatchBlock(start, failed, failed, THROWABLE);
    }
    code.visitLabel(start);
    Type[] parameters = Type.getArgumentTypes(descriptor);
    int first = site.kind == HookSite.Kind.REPLACE ? 1 : 0;
    if (site.kind == HookSite.Kind.REPLACE) {
      code.visitVarInsn(Opcodes.ALOAD, 1);
    } else {
      loadClient(code);
    }
    code.visitTypeInsn(
        Opcodes.CHECKCAST, Type.getInternalName(site.handler.getParameterTypes()[0]));
    for (int i = first, slot = 1 + first; i < parameters.length; i++) {
      code.visitVarInsn(parameters[i].getOpcode(Opcodes.ILOAD), slot);
      slot += parameters[i].getSize();
    }
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(site.handler.getDeclaringClass()),
        site.handler.getName(),
        Type.getMethodDescriptor(site.handler),
        false);
    code.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
    if (site.kind == HookSite.Kind.OBSERVE) {
      code.visitLabel(failed);
      reportFailure(code);
    }
    code.visitMaxs(0, 0);
  }

  private void reportFailure(MethodVisitor code) {
    code.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {THROWABLE});
    loadClient(code);
    code.visitInsn(Opcodes.SWAP);
    code.visitMethodInsn(
        Opcodes.INVOKEINTERFACE, CLIENT, "failedBeforeCall", "(L" + THROWABLE + ";)V", true);
    code.visitInsn(Opcodes.ACONST_NULL);
    code.visitInsn(Opcodes.ARETURN);
  }

  private void loadClient(MethodVisitor code) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitFieldInsn(Opcodes.GETFIELD, name, CLIENT_FIELD, "L" + CLIENT + ";");
  }
}
