package dev.iotrail.agent.internal.context;

import dev.iotrail.agent.internal.access.BootLibraries;
import dev.iotrail.agent.internal.access.RawMemory;
import java.util.HashMap;
import java.util.Map;

/**
 * Where HotSpot keeps what, from the tables that it exports for debuggers. Anything that is missing
 * or has another size throws, so an unknown JVM is never read by guesswork.
 */
final class VmTables {
  private record Field(String type, long offsetOrAddress) {}

  private static final Map<String, Field> FIELDS = readFields();

  private VmTables() {}

  /** The offset of a field or the address of a static one, under the first name that exists. */
  static long place(String... names) {
    return field(names).offsetOrAddress();
  }

  /** The same, for a field that must be an {@code int}. */
  static long placeOfInt(String name) {
    Field field = field(name);
    if (!field.type().equals("int")) {
      throw new IllegalStateException(name + " is a " + field.type());
    }
    return field.offsetOrAddress();
  }

  static long sizeOf(String type) {
    long name = layout("TypeEntryTypeNameOffset");
    long stride = layout("TypeEntryArrayStride");
    for (long entry = layout("Types"); RawMemory.word(entry + name) != 0; entry += stride) {
      if (RawMemory.text(RawMemory.word(entry + name)).equals(type)) {
        return RawMemory.word(entry + layout("TypeEntrySizeOffset"));
      }
    }
    throw new IllegalStateException("the JVM has no type " + type);
  }

  /** Whether the JVM has this boolean flag, and it is set. */
  static boolean isOn(String flag) {
    long flags = RawMemory.word(place("JVMFlag::flags"));
    long stride = sizeOf("JVMFlag");
    long name = place("JVMFlag::_name");
    for (long i = RawMemory.word(place("JVMFlag::numFlags")) - 1; i >= 0; i--) {
      if (text(flags + i * stride + name).equals(flag)) {
        return RawMemory.unsignedByte(RawMemory.word(flags + i * stride + place("JVMFlag::_addr")))
            != 0;
      }
    }
    return false;
  }

  private static Field field(String... names) {
    for (String name : names) {
      Field field = FIELDS.get(name);
      if (field != null) {
        return field;
      }
    }
    throw new IllegalStateException("the JVM has no field " + names[0]);
  }

  private static Map<String, Field> readFields() {
    long owner = layout("StructEntryTypeNameOffset");
    long name = layout("StructEntryFieldNameOffset");
    long type = layout("StructEntryTypeStringOffset");
    long isStatic = layout("StructEntryIsStaticOffset");
    long offset = layout("StructEntryOffsetOffset");
    long address = layout("StructEntryAddressOffset");
    long stride = layout("StructEntryArrayStride");
    Map<String, Field> fields = new HashMap<>();
    for (long entry = layout("Structs"); RawMemory.word(entry + owner) != 0; entry += stride) {
      long place =
          RawMemory.word(entry + (RawMemory.integer(entry + isStatic) != 0 ? address : offset));
      fields.put(
          text(entry + owner) + "::" + text(entry + name), new Field(text(entry + type), place));
    }
    return fields;
  }

  private static String text(long pointer) {
    long address = RawMemory.word(pointer);
    return address == 0 ? "" : RawMemory.text(address);
  }

  private static long layout(String name) {
    return RawMemory.word(BootLibraries.symbol("gHotSpotVM" + name));
  }
}
