import java.time.LocalDate;

class Guest {
    Long id;
    Integer age;
    LocalDate born;
    Point home;
}

value record Point(int x, int y) { }

record Trip(Point from, Point to) { }
