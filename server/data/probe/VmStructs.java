import java.io.File;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;

/** The tables in which HotSpot describes its own C++ structures for debuggers. */
final class VmStructs {
    private final Map<String, Long> values = new HashMap<>();
    private final Memory memory;
    private final ClassLoader libraryOwner = loadVmLibrary();

    VmStructs(Memory memory) throws Exception {
        this.memory = memory;
        readFields();
        readTable("Type", "TypeName", "Size");
        readTable("IntConstant", "Name", "Value");
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    /** A field's offset, a static field's address, a type's size or a constant, by the first name that this VM has. */
    long get(String... names) {
        for (String name : names) {
            if (has(name)) return values.get(name);
        }
        throw new IllegalStateException("this VM does not describe " + names[0]);
    }

    private void readFields() throws Exception {
        long stride = column("Struct", "ArrayStride");
        long type = column("Struct", "TypeNameOffset");
        long field = column("Struct", "FieldNameOffset");
        long isStatic = column("Struct", "IsStaticOffset");
        long offset = column("Struct", "OffsetOffset");
        long address = column("Struct", "AddressOffset");
        for (long row = firstRow("Struct"); memory.pointer(row + field) != 0; row += stride) {
            long value = memory.s4(row + isStatic) != 0 ? memory.pointer(row + address) : memory.s8(row + offset);
            values.put(memory.string(row + type) + "::" + memory.string(row + field), value);
        }
    }

    private void readTable(String table, String nameColumn, String valueColumn) throws Exception {
        long stride = column(table, "ArrayStride");
        long name = column(table, nameColumn + "Offset");
        long value = column(table, valueColumn + "Offset");
        for (long row = firstRow(table); memory.pointer(row + name) != 0; row += stride) {
            values.put(memory.string(row + name), table.equals("Type") ? memory.s8(row + value) : memory.s4(row + value));
        }
    }

    private long firstRow(String table) throws Exception {
        return memory.pointer(symbol("gHotSpotVM" + table + "s"));
    }

    private long column(String table, String name) throws Exception {
        return memory.s8(symbol("gHotSpotVM" + table + "Entry" + name));
    }

    private long symbol(String name) throws Exception {
        long address = findSymbol(name);
        if (address == 0) throw new IllegalStateException("this VM does not export " + name);
        return address;
    }

    private long findSymbol(String name) throws Exception {
        try {
            return (Long) loaderMethod("findNative", ClassLoader.class, String.class).invoke(null, libraryOwner, name);
        } catch (NoSuchMethodException since24) {
            Object libraries = loaderMethod("nativeLibrariesFor", ClassLoader.class).invoke(null, libraryOwner);
            return (Long) libraries.getClass().getMethod("find", String.class).invoke(libraries, name);
        }
    }

    private static Method loaderMethod(String name, Class<?>... parameters) throws NoSuchMethodException {
        Method method = ClassLoader.class.getDeclaredMethod(name, parameters);
        method.setAccessible(true);
        return method;
    }

    /** Windows finds a symbol only in a library loaded by name. Elsewhere the boot loader's libraries lead to it too. */
    private static ClassLoader loadVmLibrary() {
        String vm = System.getProperty("java.vm.name");
        String variant = vm.contains("Client") ? "client" : vm.contains("Zero") ? "zero" : "server";
        for (String folder : System.getProperty("sun.boot.library.path").split(File.pathSeparator)) {
            File library = new File(new File(folder, variant), System.mapLibraryName("jvm"));
            if (library.isFile()) {
                System.load(library.getAbsolutePath());
                return VmStructs.class.getClassLoader();
            }
        }
        return null;
    }
}
