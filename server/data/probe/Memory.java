import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Reads the VM's memory. Unsafe is reached by reflection, since its home moved in Java 9. */
final class Memory {
    final int wordSize;
    final int referenceSize;
    private final Object unsafe;
    private final Method getByte, getShort, getInt, getLong;

    Memory() throws Exception {
        boolean java8 = System.getProperty("java.specification.version").equals("1.8");
        Class<?> type = Class.forName(java8 ? "sun.misc.Unsafe" : "jdk.internal.misc.Unsafe");
        Field instance = type.getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        unsafe = instance.get(null);
        getByte = type.getMethod("getByte", Object.class, long.class);
        getShort = type.getMethod("getShort", Object.class, long.class);
        getInt = type.getMethod("getInt", Object.class, long.class);
        getLong = type.getMethod("getLong", Object.class, long.class);
        wordSize = (int) call(type.getMethod("addressSize"));
        referenceSize = (int) call(type.getMethod("arrayIndexScale", Class.class), Object[].class);
    }

    int u1(long address) throws Exception {
        return (int) call(getByte, null, address) & 0xff;
    }

    int u2(long address) throws Exception {
        return (int) call(getShort, null, address) & 0xffff;
    }

    int s4(long address) throws Exception {
        return (int) call(getInt, null, address);
    }

    long s8(long address) throws Exception {
        return call(getLong, null, address);
    }

    long pointer(long address) throws Exception {
        return pointer(null, address);
    }

    long pointer(Object base, long offset) throws Exception {
        return wordSize == 8 ? call(getLong, base, offset) : call(getInt, base, offset) & 0xffffffffL;
    }

    /** The C string that the pointer at that address leads to, or null. */
    String string(long address) throws Exception {
        long next = pointer(address);
        if (next == 0) return null;
        StringBuilder text = new StringBuilder();
        for (int letter; (letter = u1(next++)) != 0; ) text.append((char) letter);
        return text.toString();
    }

    long offsetOf(Field field) throws Exception {
        return call(unsafe.getClass().getMethod("objectFieldOffset", Field.class), field);
    }

    private long call(Method method, Object... arguments) throws Exception {
        return ((Number) method.invoke(unsafe, arguments)).longValue();
    }
}
