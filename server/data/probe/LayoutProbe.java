import java.io.File;
import java.io.Writer;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures the classes named in classes.txt, found through the entries of classpath.txt, and writes a line of JSON for
 * each to measured.jsonl. It only loads them, so none of their code runs.
 */
public final class LayoutProbe {
    private static final class Canary {
        byte small;
        long wide;
        List<String> reference;
        Short flatUnderPreview;
    }

    private final Memory memory = new Memory();
    private final LoadedClasses classes = new LoadedClasses(memory);

    private LayoutProbe() throws Exception {}

    public static void main(String[] arguments) throws Exception {
        LayoutProbe probe = new LayoutProbe();
        probe.checkAgainstUnsafe();
        List<URL> classpath = new ArrayList<>();
        for (String entry : Files.readAllLines(Paths.get("classpath.txt"))) classpath.add(new File(entry).toURI().toURL());
        try (URLClassLoader loader = loaderFor(classpath);
                Writer out = Files.newBufferedWriter(Paths.get("measured.jsonl"))) {
            for (String name : Files.readAllLines(Paths.get("classes.txt"))) {
                out.write("{\"name\":" + quote(name) + "," + probe.measure(name, loader) + "}\n");
            }
        }
    }

    /** The application loader sees every module of the JDK, but also the probe, whose names a user's class may share. */
    private static URLClassLoader loaderFor(List<URL> classpath) {
        ClassLoader jdkOnly = new ClassLoader(ClassLoader.getSystemClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.indexOf('.') < 0) throw new ClassNotFoundException(name);
                return super.loadClass(name, resolve);
            }
        };
        return new URLClassLoader(classpath.toArray(new URL[0]), jdkOnly);
    }

    /** A VM that stores its field tables in a new way must fail here, not yield wrong numbers. */
    private void checkAgainstUnsafe() throws Exception {
        int agreed = 0;
        for (LoadedClasses.InstanceField field : classes.fieldsOf(Canary.class)) {
            boolean plausible = field.flatSize == 0 || field.flatSize == 4 && field.nullMarker == field.offset + 2;
            if (plausible && field.offset == memory.offsetOf(Canary.class.getDeclaredField(field.name))) agreed++;
        }
        if (agreed != 4) throw new IllegalStateException("this VM keeps its field tables in an unknown form");
    }

    private String measure(String name, ClassLoader loader) throws Exception {
        Class<?> type;
        try {
            type = Class.forName(name, false, loader);
            if (type.isArray()) throw new ClassNotFoundException(name);
        } catch (ClassNotFoundException | LinkageError | SecurityException failure) {
            return "\"failure\":" + quote(failure.toString());
        }
        List<String> fields = new ArrayList<>();
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (LoadedClasses.InstanceField field : classes.fieldsOf(owner)) fields.add(describe(owner, field));
        }
        int nullMarker = classes.nullMarkerOf(type);
        ClassLoader definer = type.getClassLoader();
        boolean privileged = definer == null || definer == ClassLoader.getSystemClassLoader().getParent();
        return "\"size\":" + classes.instanceSize(type) + ",\"privileged\":" + privileged + ",\"fields\":" + fields
                + (nullMarker > 0 ? ",\"nullMarker\":" + nullMarker : "");
    }

    private String describe(Class<?> owner, LoadedClasses.InstanceField field) {
        int primitive = "ZBCSIFJD".indexOf(field.descriptor.charAt(0));
        int size = field.flatSize > 0 ? field.flatSize : primitive < 0 ? memory.referenceSize : 1 << primitive / 2;
        return "{\"owner\":" + quote(owner.getName()) + ",\"name\":" + quote(field.name)
                + ",\"descriptor\":" + quote(field.descriptor) + ",\"offset\":" + field.offset
                + ",\"size\":" + size + ",\"injected\":" + field.injected
                + (field.nullMarker > 0 ? ",\"nullMarker\":" + field.nullMarker : "") + "}";
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char letter : text.toCharArray()) {
            if (letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\') quoted.append(letter);
            else quoted.append(String.format("\\u%04x", (int) letter));
        }
        return quoted.append('"').toString();
    }
}
