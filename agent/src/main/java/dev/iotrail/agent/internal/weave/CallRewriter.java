package dev.iotrail.agent.internal.weave;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Rewrites the calls in one method. {@link HookSite} describes the three shapes. */
final class CallRewriter extends MethodVisitor {
  private static final Type OBJECT = Type.getObjectType(Bridge.OBJECT);
  private static final String FILE_DESCRIPTOR = "Ljava/io/FileDescriptor;";

  private record Local(Type type, int slot) {}

  private record Call(int opcode, String owner, String name, String descriptor) {}

  private final ClassRewriter parent;
  private final Bridge bridge;
  private final String className;
  private final String methodName;
  private final String methodDescriptor;
  private final List<Local> parameters = new ArrayList<>();
  private final boolean isStatic;

  /** For each call whose failure is observed: where it starts and ends, and its handler. */
  private final Deque<Label[]> guards = new ArrayDeque<>();

  private int nextLocal;

  CallRewriter(
      MethodVisitor code,
      ClassRewriter parent,
      int access,
      String name,
      String descriptor,
      int firstFreeLocal) {
    super(Opcodes.ASM9, code);
    this.parent = parent;
    this.bridge = parent.bridge;
    this.className = parent.scan.className;
    this.methodName = name;
    this.methodDescriptor = descriptor;
    isStatic = (access & Opcodes.ACC_STATIC) != 0;
    nextLocal = isStatic ? 0 : 1;
    for (Type type : Type.getArgumentTypes(descriptor)) {
      parameters.add(newLocal(type));
    }
    nextLocal = Math.max(nextLocal, firstFreeLocal);
  }

  /** The JVM tries handlers in order, so these go before the method's own. */
  @Override
  public void visitCode() {
    super.visitCode();
    for (int i = parent.scan.guardedCalls(methodName, methodDescriptor); i > 0; i--) {
      Label[] guard = {new Label(), new Label(), new Label()};
      mv.visitTryCatchBlock(guard[0], guard[1], guard[2], "java/lang/Exception");
      guards.add(guard);
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    HookSite site = parent.scan.siteOfCall(methodName, owner, name, descriptor);
    if (site == null) {
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      return;
    }
    parent.placed.add(site);
    List<Local> arguments = new ArrayList<>();
    Type[] types = Type.getArgumentTypes(descriptor);
    for (int i = types.length - 1; i >= 0; i--) {
      arguments.add(0, store(types[i]));
    }
    List<Local> original = new ArrayList<>(arguments);
    Local receiver = opcode == Opcodes.INVOKESTATIC ? null : store(OBJECT);
    List<Local> operands = descriptorOperand(site, owner.equals(className) ? receiver : null);
    if (receiver != null) {
      original.add(0, receiver);
    }
    Call call = new Call(opcode, owner, name, descriptor);
    if (site.kind == HookSite.Kind.REPLACE) {
      operands.addAll(original);
      replace(site, operands, call, original);
    } else {
      operands.addAll(site.takesCallersParameters ? parameters : arguments);
      observe(site, operands, call, original);
    }
  }

  /**
   * Once the bridge is idle the class has been restored, and only a thread that was already in this
   * body can get here. It calls the real native.
   */
  void writeBody(HookSite site) {
    parent.placed.add(site);
    int returnOpcode = Type.getReturnType(methodDescriptor).getOpcode(Opcodes.IRETURN);
    mv.visitCode();
    List<Local> operands = descriptorOperand(site, null);
    operands.addAll(parameters);
    loadBridge();
    Local current = store(OBJECT);
    Label restored = new Label();
    load(current);
    mv.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, Bridge.OBJECT, "getClass", "()Ljava/lang/Class;", false);
    mv.visitLdcInsn(Type.getObjectType(bridge.name));
    mv.visitJumpInsn(Opcodes.IF_ACMPEQ, restored);
    load(current);
    callHandler(site, operands);
    mv.visitInsn(returnOpcode);
    mv.visitLabel(restored);
    if (!isStatic) {
      mv.visitVarInsn(Opcodes.ALOAD, 0);
    }
    int opcode = isStatic ? Opcodes.INVOKESTATIC : Opcodes.INVOKESPECIAL;
    perform(new Call(opcode, className, methodName, methodDescriptor), parameters);
    mv.visitInsn(returnOpcode);
    mv.visitMaxs(0, 0);
    mv.visitEnd();
  }

  private void replace(HookSite site, List<Local> operands, Call call, List<Local> original) {
    Label unwatched = new Label();
    Label declined = new Label();
    Label end = new Label();
    loadBridge();
    mv.visitInsn(Opcodes.DUP);
    load(operands.get(0));
    mv.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, bridge.name, Bridge.WATCH, Bridge.WATCH_DESCRIPTOR, false);
    mv.visitInsn(Opcodes.DUP);
    mv.visitJumpInsn(Opcodes.IFNULL, unwatched);
    callHandler(site, operands);
    if (site.mayDecline) {
      mv.visitInsn(Opcodes.DUP);
      mv.visitLdcInsn(HookSite.DECLINED);
      mv.visitJumpInsn(Opcodes.IF_ICMPNE, end);
      mv.visitInsn(Opcodes.POP);
      mv.visitJumpInsn(Opcodes.GOTO, declined);
    } else {
      mv.visitJumpInsn(Opcodes.GOTO, end);
    }
    mv.visitLabel(unwatched);
    mv.visitInsn(Opcodes.POP2);
    mv.visitLabel(declined);
    perform(call, original);
    mv.visitLabel(end);
    // Keeps this label's frame apart from that of a label that follows.
    mv.visitInsn(Opcodes.NOP);
  }

  private void observe(HookSite site, List<Local> operands, Call call, List<Local> original) {
    loadBridge();
    callHandler(site, operands);
    Local pending = store(OBJECT);
    if (site.seesFailure) {
      performGuarded(call, original, pending);
    } else {
      perform(call, original);
    }
    Type type = Type.getReturnType(call.descriptor());
    Local result = type.getSort() == Type.VOID ? null : store(type);
    load(pending);
    if (result != null && type.getSort() >= Type.ARRAY) {
      load(result);
    } else {
      mv.visitInsn(Opcodes.ACONST_NULL);
    }
    if (result == null || type.getSort() >= Type.ARRAY) {
      mv.visitInsn(Opcodes.LCONST_0);
    } else {
      load(result);
      mv.visitInsn(type.getSort() == Type.LONG ? Opcodes.NOP : Opcodes.I2L);
    }
    mv.visitMethodInsn(
        Opcodes.INVOKESTATIC, bridge.name, Bridge.DONE, Bridge.DONE_DESCRIPTOR, false);
    if (result != null) {
      load(result);
    }
  }

  /** The handler lies beside the call, so the method's own handlers get what it throws on. */
  private void performGuarded(Call call, List<Local> operands, Local pending) {
    Label[] guard = guards.remove();
    Label returned = new Label();
    mv.visitLabel(guard[0]);
    perform(call, operands);
    mv.visitLabel(guard[1]);
    mv.visitJumpInsn(Opcodes.GOTO, returned);
    mv.visitLabel(guard[2]);
    mv.visitInsn(Opcodes.DUP);
    load(pending);
    mv.visitInsn(Opcodes.SWAP);
    mv.visitInsn(Opcodes.LCONST_0);
    mv.visitMethodInsn(
        Opcodes.INVOKESTATIC, bridge.name, Bridge.DONE, Bridge.DONE_DESCRIPTOR, false);
    mv.visitInsn(Opcodes.ATHROW);
    mv.visitLabel(returned);
  }

  /** Starts the list of operands, with the descriptor if the site names where it is. */
  private List<Local> descriptorOperand(HookSite site, @Nullable Local holder) {
    List<Local> operands = new ArrayList<>();
    String field = site.descriptorField;
    if (field != null) {
      mv.visitVarInsn(Opcodes.ALOAD, holder == null ? 0 : holder.slot());
      if (!field.equals(HookSite.RECEIVER)) {
        mv.visitFieldInsn(Opcodes.GETFIELD, className, field, FILE_DESCRIPTOR);
      }
      operands.add(store(Type.getType(FILE_DESCRIPTOR)));
    }
    return operands;
  }

  /** The JVM does not verify its own classes, so a JDK that changed a call must be caught here. */
  private void callHandler(HookSite site, List<Local> operands) {
    Type[] wanted = Type.getArgumentTypes(site.handler);
    for (int i = 1; i < wanted.length; i++) {
      if (i > operands.size() || !fits(operands.get(i - 1).type(), wanted[i])) {
        throw new IllegalStateException(
            "the call of " + site.callees + " in " + className + " has unknown arguments");
      }
      load(operands.get(i - 1));
    }
    mv.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL,
        bridge.name,
        Bridge.methodName(site),
        Bridge.methodDescriptor(site),
        false);
  }

  private static boolean fits(Type given, Type wanted) {
    return given.getSort() == wanted.getSort();
  }

  private void perform(Call call, List<Local> operands) {
    for (Local operand : operands) {
      load(operand);
    }
    boolean isInterface = call.opcode() == Opcodes.INVOKEINTERFACE;
    mv.visitMethodInsn(call.opcode(), call.owner(), call.name(), call.descriptor(), isInterface);
  }

  private void loadBridge() {
    mv.visitFieldInsn(Opcodes.GETSTATIC, bridge.name, Bridge.CURRENT, bridge.descriptor);
  }

  private Local newLocal(Type type) {
    Local local = new Local(type, nextLocal);
    nextLocal += type.getSize();
    return local;
  }

  private Local store(Type type) {
    Local local = newLocal(type);
    mv.visitVarInsn(type.getOpcode(Opcodes.ISTORE), local.slot());
    return local;
  }

  private void load(Local local) {
    mv.visitVarInsn(local.type().getOpcode(Opcodes.ILOAD), local.slot());
  }
}
