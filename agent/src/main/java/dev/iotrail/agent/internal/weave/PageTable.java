package dev.iotrail.agent.internal.weave;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The part of the {@link Bridge} that every access to a buffer or a segment runs, once a file is
 * mapped. For loads, and likewise for stores, it is:
 *
 * <pre>{@code
 * public static final long[] loaded = new long[PLACES];
 * public static final byte[] regions = new byte[REGIONS];
 *
 * static Object load(Object base, long address, long bytes) {
 *   if (base != null
 *       || loaded[placeOf(address >>> 12)] == (address + bytes - 1) >>> 12
 *       || regions[(int) (address >>> 21) & (REGIONS - 1)] == 0) {
 *     return null;
 *   }
 *   return current.MappedCalls_load(address, bytes); // never inlined
 * }
 * }</pre>
 *
 * An access that ends in another page than it starts in so always takes the slow way.
 */
public final class PageTable {
  public static final int PAGE_SHIFT = 12;

  public static final int REGION_SHIFT = 21;

  static final String LOAD = "load";
  static final String STORE = "store";
  static final String CHECK_DESCRIPTOR = "(Ljava/lang/Object;JJ)Ljava/lang/Object;";

  private static final String REGIONS_FIELD = "regions";
  private static final int REGIONS = 1 << 16;
  private static final int PLACE_BITS = 10;
  private static final int SPREAD = 0x9e3779b1;
  private static final String SLOW_DESCRIPTOR = "(JJ)Ljava/lang/Object;";
  private static final int FLAGS = ACC_PUBLIC | ACC_STATIC | ACC_FINAL;

  /** The tables that the woven code reads. */
  @SuppressWarnings("ArrayRecordComponent") // They are shared on purpose.
  public record Arrays(long[] loadPages, long[] storePages, byte[] regions) {}

  private PageTable() {}

  static Arrays arraysOf(Class<?> bridge) throws ReflectiveOperationException {
    return new Arrays(
        (long[]) bridge.getField(fieldOf(LOAD)).get(null),
        (long[]) bridge.getField(fieldOf(STORE)).get(null),
        (byte[]) bridge.getField(REGIONS_FIELD).get(null));
  }

  /** Mappings are often aligned alike, so the low bits alone would make their pages collide. */
  public static int placeOf(long page) {
    return ((int) page * SPREAD) >>> (Integer.SIZE - PLACE_BITS);
  }

  private static String fieldOf(String check) {
    return check + "Pages";
  }

  /** Adds the tables and the checks, which go on to these two of the bridge's methods. */
  static void addTo(ClassWriter type, Bridge bridge, String onLoad, String onStore) {
    MethodVisitor initializer = type.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    for (String check : List.of(LOAD, STORE)) {
      type.visitField(FLAGS, fieldOf(check), "[J", null, null);
      initializer.visitLdcInsn(1 << PLACE_BITS);
      initializer.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_LONG);
      initializer.visitFieldInsn(Opcodes.PUTSTATIC, bridge.name, fieldOf(check), "[J");
      check(type, bridge, check);
      slowWay(type, bridge, check, check.equals(LOAD) ? onLoad : onStore);
    }
    type.visitField(FLAGS, REGIONS_FIELD, "[B", null, null);
    initializer.visitLdcInsn(REGIONS);
    initializer.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_BYTE);
    initializer.visitFieldInsn(Opcodes.PUTSTATIC, bridge.name, REGIONS_FIELD, "[B");
    initializer.visitInsn(Opcodes.RETURN);
    initializer.visitMaxs(0, 0);
  }

  private static void check(ClassWriter type, Bridge bridge, String name) {
    MethodVisitor code = type.visitMethod(FLAGS, name, CHECK_DESCRIPTOR, null, null);
    code.visitAnnotation(Bridge.FORCE_INLINE, true);
    Label pass = new Label();
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitJumpInsn(Opcodes.IFNONNULL, pass);
    code.visitFieldInsn(Opcodes.GETSTATIC, bridge.name, fieldOf(name), "[J");
    code.visitVarInsn(Opcodes.LLOAD, 1);
    toPage(code);
    code.visitInsn(Opcodes.L2I);
    code.visitLdcInsn(SPREAD);
    code.visitInsn(Opcodes.IMUL);
    code.visitLdcInsn(Integer.SIZE - PLACE_BITS);
    code.visitInsn(Opcodes.IUSHR);
    code.visitInsn(Opcodes.LALOAD);
    code.visitVarInsn(Opcodes.LLOAD, 1);
    code.visitVarInsn(Opcodes.LLOAD, 3);
    code.visitInsn(Opcodes.LCONST_1);
    code.visitInsn(Opcodes.LSUB);
    code.visitInsn(Opcodes.LADD);
    toPage(code);
    code.visitInsn(Opcodes.LCMP);
    code.visitJumpInsn(Opcodes.IFEQ, pass);
    code.visitFieldInsn(Opcodes.GETSTATIC, bridge.name, REGIONS_FIELD, "[B");
    code.visitVarInsn(Opcodes.LLOAD, 1);
    code.visitLdcInsn(REGION_SHIFT);
    code.visitInsn(Opcodes.LUSHR);
    code.visitInsn(Opcodes.L2I);
    code.visitLdcInsn(REGIONS - 1);
    code.visitInsn(Opcodes.IAND);
    code.visitInsn(Opcodes.BALOAD);
    code.visitJumpInsn(Opcodes.IFEQ, pass);
    code.visitVarInsn(Opcodes.LLOAD, 1);
    code.visitVarInsn(Opcodes.LLOAD, 3);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, bridge.name, name + "Slowly", SLOW_DESCRIPTOR, false);
    code.visitInsn(Opcodes.ARETURN);
    code.visitLabel(pass);
    code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.visitInsn(Opcodes.ACONST_NULL);
    code.visitInsn(Opcodes.ARETURN);
    code.visitMaxs(0, 0);
  }

  private static void slowWay(ClassWriter type, Bridge bridge, String name, String handler) {
    MethodVisitor code = type.visitMethod(FLAGS, name + "Slowly", SLOW_DESCRIPTOR, null, null);
    code.visitAnnotation(Bridge.DONT_INLINE, true);
    code.visitFieldInsn(Opcodes.GETSTATIC, bridge.name, Bridge.CURRENT, bridge.descriptor);
    code.visitVarInsn(Opcodes.LLOAD, 0);
    code.visitVarInsn(Opcodes.LLOAD, 2);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, bridge.name, handler, SLOW_DESCRIPTOR, false);
    code.visitInsn(Opcodes.ARETURN);
    code.visitMaxs(0, 0);
  }

  private static void toPage(MethodVisitor code) {
    code.visitLdcInsn(PAGE_SHIFT);
    code.visitInsn(Opcodes.LUSHR);
  }
}
