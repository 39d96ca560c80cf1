import java.lang.reflect.Array;
import java.time.*;
import java.util.*;
import java.util.function.IntFunction;
import jdk.internal.misc.Unsafe;

value record Rgb(byte r, byte g, byte b) { }
value record Point(int x, int y) { }
value record Label(String text) { }
record Line(Point from, Point to, Label label) { }
record Booking(Long id, Instant made, LocalDateTime start, Integer guests) { }

class Person {
    String name;
    Integer age;
    LocalDate born;
    Long id;
    Point home;
    Label label;
    LocalDateTime seen;
}

/** Prints what the JVM's heap grows by for each of some objects, and the shape of an array of each class named. */
public class Scales {
    static final int COPIES = 20_000;
    static Object[] kept;

    public static void main(String[] classes) throws Exception {
        weigh("Person name=12 label.text=3", n -> person(n));
        weigh("Line label.text=5", n -> new Line(new Point(n, 1), new Point(2, n), new Label(text(5))));
        weigh("Booking", n -> new Booking(1000L + n, Instant.ofEpochSecond(n + 1), moment(n), 1000 + n));
        weigh("Rgb[] 10", n -> filled(new Rgb[10], at -> new Rgb((byte) n, (byte) at, (byte) 0)));
        weigh("Point[] 10", n -> filled(new Point[10], at -> new Point(n, at)));
        weigh("Integer[] 10", n -> filled(new Integer[10], at -> 1000 + n + at));
        weigh("Label[] 4 [].text=6", n -> filled(new Label[4], at -> new Label(text(6))));
        weigh("ArrayList<Integer> 7", n -> {
            List<Integer> list = new ArrayList<>();
            for (int at = 0; at < 7; at++) list.add(1000 + n + at);
            return list;
        });
        weigh("HashMap<LocalDate,Rgb> 5", n -> {
            Map<LocalDate, Rgb> map = new HashMap<>();
            for (int at = 0; at < 5; at++) map.put(LocalDate.ofEpochDay(n + at), new Rgb((byte) n, (byte) at, (byte) 0));
            return map;
        });
        Unsafe unsafe = Unsafe.getUnsafe();
        for (String name : classes) {
            Object[] array = (Object[]) Array.newInstance(Class.forName(name), 3);
            long base = unsafe.arrayInstanceBaseOffset(array);
            System.out.println("array\t" + name + "\t" + base + " " + unsafe.arrayInstanceIndexScale(array) + " " + unsafe.getObjectSize(array));
        }
    }

    /** `question` is the type and its givens, as `jlayout footprint` takes them. */
    static void weigh(String question, IntFunction<Object> make) {
        make.apply(0);
        kept = new Object[COPIES];
        long before = used();
        for (int n = 0; n < COPIES; n++) kept[n] = make.apply(n);
        System.out.println("footprint\t" + question + "\t" + Math.round((used() - before) / (double) COPIES));
    }

    static long used() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    static Person person(int n) {
        Person person = new Person();
        person.name = text(12);
        person.age = 1000 + n;
        person.born = LocalDate.ofEpochDay(n);
        person.id = 1000L + n;
        person.home = new Point(n, n);
        person.label = new Label(text(3));
        person.seen = moment(n);
        return person;
    }

    static LocalDateTime moment(int n) {
        return LocalDateTime.of(LocalDate.ofEpochDay(n), LocalTime.of(1, 2, 3));
    }

    static String text(int length) {
        return "x".repeat(length);
    }

    static <T> T[] filled(T[] array, IntFunction<T> make) {
        for (int at = 0; at < array.length; at++) array[at] = make.apply(at);
        return array;
    }
}
