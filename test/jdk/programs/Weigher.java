import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.*;
import java.util.function.Supplier;

/** An agent that weighs what one more object costs: all that it reaches, and that a second one made alike does not. */
public class Weigher {
    private static Instrumentation instrumentation;

    public static void premain(String arguments, Instrumentation given) {
        instrumentation = given;
    }

    public static void print(Supplier<Object> maker) {
        Set<Object> own = reach(maker.get());
        for (Object shared : reach(maker.get())) own.remove(shared);
        long bytes = 0;
        for (Object object : own) bytes += instrumentation.getObjectSize(object);
        System.out.println(bytes + "/" + own.size());
    }

    private static Set<Object> reach(Object root) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Object> pending = new ArrayList<>(Collections.singleton(root));
        while (!pending.isEmpty()) {
            Object object = pending.remove(pending.size() - 1);
            if (object == null || !seen.add(object)) continue;
            // These lead deep into the JDK, where modules are closed.
            if (object instanceof Class || object instanceof Enum || object instanceof java.time.ZoneId) continue;
            if (object instanceof Object[]) pending.addAll(Arrays.asList((Object[]) object));
            for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
                for (Field field : type.getDeclaredFields()) {
                    if (Modifier.isStatic(field.getModifiers()) || field.getType().isPrimitive()) continue;
                    field.setAccessible(true);
                    try {
                        pending.add(field.get(object));
                    } catch (IllegalAccessException e) {
                        throw new AssertionError(e);
                    }
                }
            }
        }
        return seen;
    }
}
