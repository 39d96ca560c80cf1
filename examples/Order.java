import java.math.BigDecimal;
import java.util.List;

/** A typical domain class. HotSpot sorts its fields by size, whatever order they are written in. */
public class Order {
    enum Status { OPEN, PAID, SHIPPED }

    boolean express;
    long id;
    Status status;
    short quantity;
    BigDecimal total;
    long createdAt;
    List<Line> lines;

    /** Not static, so javac adds a hidden field for the enclosing order. */
    class Line {
        int product;
        int count;

        long orderId() {
            return id;
        }
    }
}
