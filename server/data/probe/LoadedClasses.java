import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads HotSpot's own record of a loaded class. Unlike reflection, that hides no field, loads no field's type, and
 * needs no instance, so the class is neither linked nor initialised.
 */
final class LoadedClasses {
    static final class InstanceField {
        String name;
        String descriptor;
        int offset;
        boolean injected;
        /** Both 0 unless the field is flat. */
        int flatSize, nullMarker;
    }

    private static final int ARRAY_DATA = 4;
    private static final int ACC_INJECTED = 0x400;
    private static final int ACC_HAS_GENERIC_SIGNATURE = 0x800;
    /** By a flat field's form: null-free and plain or atomic, then nullable and atomic or tight. */
    private static final int[] SIZE_PLACES = {0, 0, 5, 3, 2, 1};
    private final Memory memory;
    private final VmStructs vm;
    private long cursor;

    LoadedClasses(Memory memory) throws Exception {
        this.memory = memory;
        this.vm = new VmStructs(memory);
    }

    int instanceSize(Class<?> type) throws Exception {
        // The lowest bit only says that allocation takes the slow path.
        return memory.s4(klassOf(type) + vm.get("Klass::_layout_helper")) & ~1;
    }

    /** Without the inherited ones, in the order of declaration. */
    List<InstanceField> fieldsOf(Class<?> type) throws Exception {
        return vm.has("InstanceKlass::_fieldinfo_stream") ? readStream(klassOf(type)) : readArray(klassOf(type));
    }

    /** Where an object of a concrete value class keeps its null marker. Not positive for any other class. */
    int nullMarkerOf(Class<?> type) throws Exception {
        if (!vm.has("ValueKlass::Members")) return 0;
        long klass = klassOf(type);
        boolean isValue = memory.pointer(klass + vm.get("InstanceKlass::_adr_value_klass_members")) != 0;
        return isValue ? intBeforeNullMarker(klass, 0) : 0;
    }

    private int intBeforeNullMarker(long klass, int places) throws Exception {
        long members = memory.pointer(klass + vm.get("InstanceKlass::_adr_value_klass_members"));
        return memory.s4(members + vm.get("ValueKlass::Members::_null_marker_offset") - 4 * places);
    }

    private long klassOf(Class<?> type) throws Exception {
        return memory.pointer(type, memory.s4(vm.get("java_lang_Class::_klass_offset")));
    }

    /** Up to JDK 20: a row of shorts for each field, then one short for each generic signature. */
    private List<InstanceField> readArray(long klass) throws Exception {
        List<InstanceField> fields = new ArrayList<>();
        long array = memory.pointer(klass + vm.get("InstanceKlass::_fields"));
        long end = array + ARRAY_DATA + 2L * memory.s4(array);
        for (long row = array + ARRAY_DATA; row < end; row += 2 * vm.get("FieldInfo::field_slots")) {
            int access = slot(row, "access_flags");
            if ((access & ACC_HAS_GENERIC_SIGNATURE) != 0) end -= 2;
            if (Modifier.isStatic(access)) continue;
            int offset = (slot(row, "high_packed") << 16 | slot(row, "low_packed")) >>> vm.get("FIELDINFO_TAG_SIZE");
            boolean injected = (access & ACC_INJECTED) != 0;
            fields.add(field(klass, slot(row, "name_index"), slot(row, "signature_index"), offset, injected));
        }
        return fields;
    }

    private int slot(long row, String name) throws Exception {
        return memory.u2(row + 2 * vm.get("FieldInfo::" + name + "_offset"));
    }

    /** From JDK 21: two counts, then five numbers for each field and one more for each of some flags. */
    private List<InstanceField> readStream(long klass) throws Exception {
        List<InstanceField> fields = new ArrayList<>();
        cursor = memory.pointer(klass + vm.get("InstanceKlass::_fieldinfo_stream")) + ARRAY_DATA;
        for (int index = 0, count = next() + next(); index < count; index++) {
            int name = next(), descriptor = next(), offset = next(), access = next(), flags = next();
            for (String extra : new String[] {"initialized", "generic", "contended"}) {
                if (hasFlag(flags, extra)) next();
            }
            int form = hasFlag(flags, "flat") ? next() : 0;
            int nullMarker = hasFlag(flags, "null_marker") ? next() : 0;
            if (Modifier.isStatic(access)) continue;
            InstanceField field = field(klass, name, descriptor, offset, hasFlag(flags, "injected"));
            if (form != 0) field.flatSize = flatSize(klass, index, form);
            field.nullMarker = nullMarker;
            fields.add(field);
        }
        return fields;
    }

    /** The VM does not describe a value class's sizes, which lie before a member that it does. The canary checks them. */
    private int flatSize(long holder, int index, int form) throws Exception {
        long rows = memory.pointer(holder + vm.get("InstanceKlass::_value_field_layout_info_array"));
        long row = rows + vm.get("Array<ValueFieldLayoutInfo>::_data") + index * vm.get("ValueFieldLayoutInfo");
        long klass = memory.pointer(row + vm.get("ValueFieldLayoutInfo::_klass"));
        return intBeforeNullMarker(klass, SIZE_PLACES[form]);
    }

    private boolean hasFlag(int flags, String name) {
        String flag = "FieldInfo::FieldFlags::_ff_" + name;
        return vm.has(flag) && (flags >> vm.get(flag) & 1) != 0;
    }

    /** A number in base 64, low digits first. Each byte is a digit plus one, and one below 192 is the last. */
    private int next() throws Exception {
        int value = 0;
        for (int shift = 0; ; shift += 6) {
            int digit = memory.u1(cursor++);
            value += (digit - 1) << shift;
            if (digit < 192 || shift == 24) return value;
        }
    }

    private InstanceField field(long klass, int name, int descriptor, int offset, boolean injected) throws Exception {
        // An injected field's names are in the VM's own list of symbols, not in the constant pool.
        long symbols = injected
                ? vm.get("Symbol::_vm_symbols[0]", "vmSymbols::_symbols[0]")
                : memory.pointer(klass + vm.get("InstanceKlass::_constants")) + vm.get("ConstantPool");
        InstanceField field = new InstanceField();
        field.name = text(symbols, name);
        field.descriptor = text(symbols, descriptor);
        field.offset = offset;
        field.injected = injected;
        return field;
    }

    private String text(long symbols, int index) throws Exception {
        long symbol = memory.pointer(symbols + (long) index * memory.wordSize) & ~1L;
        int length = memory.u2(symbol + vm.get("Symbol::_length"));
        long body = symbol + vm.get("Symbol::_body", "Symbol::_body[0]");
        byte[] utf = new byte[2 + length];
        utf[0] = (byte) (length >> 8);
        utf[1] = (byte) length;
        for (int at = 0; at < length; at++) utf[2 + at] = (byte) memory.u1(body + at);
        return new DataInputStream(new ByteArrayInputStream(utf)).readUTF();
    }
}
