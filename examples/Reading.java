/** A long cannot start at 12, which leaves a hole. */
public class Reading {
    long timestamp;
    double value;
}

/** Since HotSpot 15, a subclass fills that hole. */
class TaggedReading extends Reading {
    String sensor;
}
