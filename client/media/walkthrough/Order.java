class Entity {
    long id;
    boolean deleted;
    String name;
}

class Order extends Entity {
    private final Long total;
    String customer;
    short quantity;

    Order(long total) {
        this.total = total;
    }
}

record Point(int x, int y) {}

// Add, remove or retype a field, and watch the hints follow.
// Hover over a squiggle to see what a change would save,
// and try the quick fix on 'total'.
