class Entity {
    long id;
    boolean deleted;
}

class Order extends Entity {
    long total;
    String customer;
    short quantity;
    boolean paid;

    byte[] checksum() {
        return new byte[20];
    }
}

record Point(int x, int y) {}

// Add, remove or retype a field,
// and watch the hints follow.
