package dev.iotrail.agent.internal.access;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;

import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Generates the classes behind {@link JdkAccess}, as hidden classes that can be unloaded with the
 * agent. Method handles would do, but they take 100 ms to link, and generate more classes later, on
 * an application thread that may have no heap left.
 *
 * <p>Only a nestmate of the JDK's class can use its private members, and that cannot see the
 * agent's interface. So it extends a class in {@code java.lang} that has numbered methods of one
 * wide signature, and the implementation of the interface calls those.
 */
final class AccessorGenerator {
  private static final String OBJECT = "java/lang/Object";
  private static final String ANY = "L" + OBJECT + ";";
  private static final String BASE = "java/lang/IotrailAccessor";
  private static final int METHODS = 24;
  private static final int OBJECTS = 3;
  private static final int NUMBERS = 4;
  private static final String PARAMETERS = "(" + ANY.repeat(OBJECTS) + "J".repeat(NUMBERS) + ")";
  private static final int FLAGS = ACC_PUBLIC | ACC_SUPER;

  /** Enough stack for any method here, which spares ASM computing it. */
  private static final int STACK = 16;

  static final Lookup TRUSTED = trustedLookup();

  private final Class<?> owner;
  private final String name;
  private final ClassWriter accessor = new ClassWriter(0);
  private final ClassWriter nestmate = new ClassWriter(0);
  private int methodsUsed;

  private AccessorGenerator(Class<?> api, Class<?> owner) {
    this.owner = owner;
    this.name = Type.getInternalName(api) + "$$Accessor";
    String[] interfaces = {Type.getInternalName(api)};
    accessor.visit(Opcodes.V17, FLAGS | ACC_FINAL, name, null, OBJECT, interfaces);
    nestmate.visit(Opcodes.V17, FLAGS, Type.getInternalName(owner) + "$$Iotrail", null, BASE, null);
    Bytecode.emptyConstructor(nestmate, BASE);
  }

  static Object generate(
      Class<?> api, Class<?> owner, List<JdkMember> members, @Nullable Object receiver)
      throws ReflectiveOperationException {
    AccessorGenerator generator = new AccessorGenerator(api, owner);
    generator.addConstructor();
    for (JdkMember member : members) {
      generator.add(member, receiver != null);
    }
    Class<?> type =
        TRUSTED.in(api).defineHiddenClass(generator.accessor.toByteArray(), true).lookupClass();
    return type.getConstructors()[0].newInstance(generator.newNestmate(), receiver);
  }

  private @Nullable Object newNestmate() throws ReflectiveOperationException {
    if (methodsUsed == 0) {
      return null;
    }
    Constructor<?> constructor =
        TRUSTED
            .in(owner)
            .defineHiddenClass(nestmate.toByteArray(), true, Lookup.ClassOption.NESTMATE)
            .lookupClass()
            .getConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  /** The compilers take a hidden class's final fields for constants, and so inline every call. */
  private void addConstructor() {
    accessor.visitField(ACC_FINAL, "nestmate", "L" + BASE + ";", null, null);
    accessor.visitField(ACC_FINAL, "receiver", ANY, null, null);
    MethodVisitor code =
        accessor.visitMethod(ACC_PUBLIC, "<init>", "(L" + BASE + ";" + ANY + ")V", null, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitFieldInsn(Opcodes.PUTFIELD, name, "nestmate", "L" + BASE + ";");
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitVarInsn(Opcodes.ALOAD, 2);
    code.visitFieldInsn(Opcodes.PUTFIELD, name, "receiver", ANY);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(2, 3);
  }

  private void add(JdkMember member, boolean bound) {
    Method api = member.api();
    MethodVisitor code =
        accessor.visitMethod(ACC_PUBLIC, api.getName(), Type.getMethodDescriptor(api), null, null);
    if (member.isPublic()) {
      member.prepare(code);
      for (int i = 0; i < member.operands().length; i++) {
        loadOperand(code, member, i, bound);
        cast(code, member.operands()[i]);
      }
      member.use(code);
      convert(code, member.result(), api.getReturnType());
    } else {
      callNestmate(code, member, bound);
    }
    code.visitInsn(Type.getType(api.getReturnType()).getOpcode(Opcodes.IRETURN));
    code.visitMaxs(STACK, Type.getArgumentsAndReturnSizes(Type.getMethodDescriptor(api)) >> 2);
  }

  private void callNestmate(MethodVisitor code, JdkMember member, boolean bound) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitFieldInsn(Opcodes.GETFIELD, name, "nestmate", "L" + BASE + ";");
    loadOperands(code, member, bound, false);
    loadOperands(code, member, bound, true);
    Class<?> wide = member.result().isPrimitive() ? long.class : Object.class;
    String method = "m" + methodsUsed++;
    if (methodsUsed > METHODS) {
      throw new IllegalStateException(name + " has too many methods");
    }
    String descriptor = PARAMETERS + Type.getDescriptor(wide);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, BASE, method, descriptor, false);
    convert(code, wide, member.api().getReturnType());
    useMember(nestmate.visitMethod(ACC_PUBLIC, method, descriptor, null, null), member, wide);
  }

  /**
   * Loads the objects or the numbers among the operands, and fills the other places with blanks.
   */
  private void loadOperands(MethodVisitor code, JdkMember member, boolean bound, boolean numbers) {
    int places = numbers ? NUMBERS : OBJECTS;
    for (int i = 0; i < member.operands().length; i++) {
      if (member.operands()[i].isPrimitive() == numbers) {
        loadOperand(code, member, i, bound);
        convert(code, member.operands()[i], numbers ? long.class : Object.class);
        places--;
      }
    }
    if (places < 0) {
      throw new IllegalStateException(member.member() + " has too many parameters");
    }
    for (; places > 0; places--) {
      code.visitInsn(numbers ? Opcodes.LCONST_0 : Opcodes.ACONST_NULL);
    }
  }

  private void loadOperand(MethodVisitor code, JdkMember member, int index, boolean bound) {
    if (bound && index == 0) {
      code.visitVarInsn(Opcodes.ALOAD, 0);
      code.visitFieldInsn(Opcodes.GETFIELD, name, "receiver", ANY);
      return;
    }
    int slot = 1;
    for (int i = bound ? 1 : 0; i < index; i++) {
      slot += member.operands()[i] == long.class ? 2 : 1;
    }
    code.visitVarInsn(Type.getType(member.operands()[index]).getOpcode(Opcodes.ILOAD), slot);
  }

  private static void useMember(MethodVisitor code, JdkMember member, Class<?> wide) {
    member.prepare(code);
    int object = 1;
    int number = 1 + OBJECTS;
    for (Class<?> operand : member.operands()) {
      if (operand.isPrimitive()) {
        code.visitVarInsn(Opcodes.LLOAD, number);
        convert(code, long.class, operand);
        number += 2;
      } else {
        code.visitVarInsn(Opcodes.ALOAD, object++);
        cast(code, operand);
      }
    }
    member.use(code);
    convert(code, member.result(), wide);
    code.visitInsn(Type.getType(wide).getOpcode(Opcodes.IRETURN));
    code.visitMaxs(STACK, 1 + OBJECTS + 2 * NUMBERS);
  }

  private static void convert(MethodVisitor code, Class<?> from, Class<?> to) {
    if (to.isAssignableFrom(from)) {
      return;
    }
    if (from == void.class) {
      code.visitInsn(Opcodes.LCONST_0);
    } else if (to == void.class) {
      code.visitInsn(Opcodes.POP2);
    } else if (to.isPrimitive()) {
      code.visitInsn(to == long.class ? Opcodes.I2L : Opcodes.L2I);
    } else {
      cast(code, to);
    }
  }

  private static void cast(MethodVisitor code, Class<?> type) {
    if (!type.isPrimitive() && type != Object.class) {
      code.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(type));
    }
  }

  /** Also defines the nestmates' base class, unless an earlier agent did. */
  private static Lookup trustedLookup() {
    try {
      Field field = Lookup.class.getDeclaredField("IMPL_LOOKUP");
      field.setAccessible(true);
      Lookup trusted = (Lookup) field.get(null);
      if (Class.forName(Object.class.getModule(), BASE.replace('/', '.')) == null) {
        trusted.in(Object.class).defineClass(base());
      }
      return trusted;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot reach the JDK's private members: " + e, e);
    }
  }

  private static byte[] base() {
    ClassWriter type = new ClassWriter(0);
    type.visit(Opcodes.V17, FLAGS | ACC_ABSTRACT, BASE, null, OBJECT, null);
    Bytecode.emptyConstructor(type, OBJECT);
    for (int i = 0; i < METHODS; i++) {
      type.visitMethod(ACC_PUBLIC | ACC_ABSTRACT, "m" + i, PARAMETERS + "J", null, null);
      type.visitMethod(ACC_PUBLIC | ACC_ABSTRACT, "m" + i, PARAMETERS + ANY, null, null);
    }
    return type.toByteArray();
  }
}
