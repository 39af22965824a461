package dev.iotrail.agent.internal.weave;

import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Puts the checks of the {@link PageTable} into {@code ScopedMemoryAccess}, through which every
 * buffer and segment reaches its memory. Only the public methods are changed: the JVM looks for the
 * ones that they call, on the stacks, when a shared arena closes.
 */
final class AccessorRewriter extends ClassVisitor {
  private static final String SEGMENT = "jdk/internal/foreign/AbstractMemorySegmentImpl";
  private static final List<String> WIDTHS =
      List.of("Byte", "Short", "Char", "Int", "Float", "Long", "Double");
  private static final int[] BYTES = {1, 2, 2, 4, 4, 8, 8};

  /** Above the variables of any of these methods, which only pass their parameters on. */
  private static final int SPARE_VARIABLES = 2;

  private final Bridge bridge;
  private final String onForce;
  private int rewritten;

  private AccessorRewriter(ClassWriter writer, Bridge bridge, String onForce) {
    super(Opcodes.ASM9, writer);
    this.bridge = bridge;
    this.onForce = onForce;
  }

  static byte[] rewrite(byte[] bytes, Bridge bridge, String onForce) {
    ClassReader reader = new ClassReader(bytes);
    ClassWriter writer = new JdkClassWriter(reader);
    AccessorRewriter rewriter = new AccessorRewriter(writer, bridge, onForce);
    reader.accept(rewriter, ClassReader.SKIP_FRAMES);
    if (rewriter.rewritten == 0) {
      throw new IllegalStateException(reader.getClassName() + " has no accessors");
    }
    return writer.toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
    if ((access & Opcodes.ACC_PUBLIC) == 0 || name.endsWith("Internal") || !touchesMemory(name)) {
      return code;
    }
    rewritten++;
    return new Accessor(code, access, name, descriptor);
  }

  private static boolean touchesMemory(String name) {
    // The incubating vectors of JDK 17 have these, and keep the address to themselves.
    if (name.contains("ByteBuffer")) {
      return false;
    }
    return widthOf(name) > 0
        || name.contains("MemorySegment")
        || List.of(
                "copyMemory", "copySwapMemory", "setMemory", "vectorizedMismatch", "load", "force")
            .contains(name);
  }

  /** The bytes of the value in a name such as {@code getAndAddLongAcquire}; 0 if it has none. */
  private static int widthOf(String name) {
    for (int i = 0; i < BYTES.length && !name.contains("Into"); i++) {
      if (name.contains(WIDTHS.get(i))) {
        return BYTES[i];
      }
    }
    return 0;
  }

  /** Checks before the original code, and passes on what the checks gave at each return. */
  private final class Accessor extends MethodVisitor {
    private final String name;
    private final Type[] parameters;
    private final int[] slots;
    private final int firstPending;
    private int pending;

    Accessor(MethodVisitor code, int access, String name, String descriptor) {
      super(Opcodes.ASM9, code);
      this.name = name;
      parameters = Type.getArgumentTypes(descriptor);
      slots = new int[parameters.length];
      int next = (access & Opcodes.ACC_STATIC) == 0 ? 1 : 0;
      for (int i = 0; i < parameters.length; i++) {
        slots[i] = next;
        next += parameters[i].getSize();
      }
      firstPending = next + SPARE_VARIABLES;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      int address = nextLong(0);
      if (name.equals("force")) {
        force(address);
      } else if (name.equals("load")) {
        mv.visitInsn(Opcodes.ACONST_NULL);
        load(address);
        load(nextLong(address + 1));
        check(PageTable.LOAD);
      } else if (name.contains("MemorySegment")) {
        vector(address);
      } else if (widthOf(name) > 0) {
        place(address);
        mv.visitLdcInsn((long) widthOf(name));
        check(
            name.startsWith("get") && !name.startsWith("getAnd")
                ? PageTable.LOAD
                : PageTable.STORE);
      } else {
        bulk(address);
      }
    }

    @Override
    public void visitVarInsn(int opcode, int slot) {
      if (slot >= firstPending - 1) {
        throw new IllegalStateException(name + " has unknown variables");
      }
      super.visitVarInsn(opcode, slot);
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
        for (int i = 0; i < pending; i++) {
          finish(firstPending + i);
        }
      }
      super.visitInsn(opcode);
    }

    /** A mismatch passes on its result, which says how far it read. */
    private void finish(int slot) {
      if (name.equals("vectorizedMismatch")) {
        mv.visitInsn(Opcodes.DUP);
        mv.visitInsn(Opcodes.I2L);
        load(parameters.length - 1);
        mv.visitInsn(Opcodes.LSHL);
      } else {
        mv.visitLdcInsn(-1L);
      }
      mv.visitVarInsn(Opcodes.ALOAD, slot);
      mv.visitMethodInsn(
          Opcodes.INVOKESTATIC, bridge.name, Bridge.ACCESSED, Bridge.ACCESSED_DESCRIPTOR, false);
    }

    /** Each has a base and an offset for the source, or the target, or both; and then a count. */
    private void bulk(int address) {
      int second = nextLong(address + 1);
      if (name.equals("setMemory")) {
        place(address);
        load(second);
        check(PageTable.STORE);
        return;
      }
      boolean compares = name.equals("vectorizedMismatch");
      for (int side : new int[] {address, second}) {
        place(side);
        load(second + 1);
        if (compares) {
          mv.visitInsn(Opcodes.I2L);
          load(second + 2);
          mv.visitInsn(Opcodes.LSHL);
        }
        check(compares || side == address ? PageTable.LOAD : PageTable.STORE);
      }
    }

    /** Only a vector's first byte is checked, since its width is not a parameter. */
    private void vector(int offset) {
      if (!parameters[offset - 1].getInternalName().equals(SEGMENT)) {
        throw new IllegalStateException(name + " has unknown parameters");
      }
      load(offset - 1);
      mv.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, SEGMENT, "unsafeGetBase", "()Ljava/lang/Object;", false);
      load(offset - 1);
      mv.visitMethodInsn(Opcodes.INVOKEVIRTUAL, SEGMENT, "unsafeGetOffset", "()J", false);
      load(offset);
      mv.visitInsn(Opcodes.LADD);
      mv.visitInsn(Opcodes.LCONST_1);
      check(name.startsWith("load") ? PageTable.LOAD : PageTable.STORE);
    }

    private void force(int address) {
      mv.visitFieldInsn(Opcodes.GETSTATIC, bridge.name, Bridge.CURRENT, bridge.descriptor);
      load(address);
      load(nextLong(address + 1));
      mv.visitInsn(Opcodes.LADD);
      mv.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, bridge.name, onForce, "(J)Ljava/lang/Object;", false);
      mv.visitVarInsn(Opcodes.ASTORE, firstPending + pending++);
    }

    private void place(int offset) {
      if (!parameters[offset - 1].getInternalName().equals(Bridge.OBJECT)) {
        throw new IllegalStateException(name + " has unknown parameters");
      }
      load(offset - 1);
      load(offset);
    }

    private void check(String kind) {
      mv.visitMethodInsn(
          Opcodes.INVOKESTATIC, bridge.name, kind, PageTable.CHECK_DESCRIPTOR, false);
      mv.visitVarInsn(Opcodes.ASTORE, firstPending + pending++);
    }

    private void load(int parameter) {
      mv.visitVarInsn(parameters[parameter].getOpcode(Opcodes.ILOAD), slots[parameter]);
    }

    private int nextLong(int from) {
      for (int i = from; i < parameters.length; i++) {
        if (parameters[i].getSort() == Type.LONG) {
          return i;
        }
      }
      throw new IllegalStateException(name + " has unknown parameters");
    }
  }
}
