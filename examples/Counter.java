/** Padding meant to keep the count on a cache line of its own. HotSpot 15 to 26 move the count in front of it. */
abstract class Padding {
    long p1, p2, p3, p4, p5, p6, p7;
}

public class Counter extends Padding {
    volatile int count;
}
