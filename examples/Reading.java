/** Two 8-byte values cannot start right after a 12-byte header, so 4 bytes stay empty: room for an int or a reference. */
public class Reading {
    long timestamp;
    double value;
}

/** Since HotSpot 15 a subclass fills that hole, so this one is no larger. */
class TaggedReading extends Reading {
    String sensor;
}
