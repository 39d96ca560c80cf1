import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.LongSupplier;

/**
 * Planted ORDERS [CLASS]: fills the heap with orders whose waste is known and an object of that class, prints its
 * process id, and waits for its input to end. Written in Java 8.
 */
public class Planted {
  static class Entity {
    long id;
    boolean archived;
  }

  static class Order extends Entity {
    String status;
    String customer;
    String note;
    Object coupon;
    Object voucher;
    Integer warehouse;
    long createdAt;
    List<String> tags;
    Map<String, String> attributes;
  }

  static class Reading {
    long level;
    double value;
  }

  static final List<Order> ORDERS = new ArrayList<>();
  static final List<Object> OTHERS = new ArrayList<>();

  public static void main(String[] args) throws Exception {
    int count = Integer.parseInt(args[0]);
    for (int i = 0; i < count; i++) {
      ORDERS.add(order(i));
      Reading reading = new Reading();
      reading.level = i % 1000 - 1;
      OTHERS.add(reading);
    }
    for (int i = 0; i < 1000; i++) {
      long captured = i;
      OTHERS.add((LongSupplier) () -> captured + count);
      OTHERS.add(new Object[] {new short[i % 7], new boolean[i % 300], new double[i % 3][1]});
    }
    if (args.length > 1) OTHERS.add(Class.forName(args[1]).getConstructor().newInstance());
    parkVirtualThreads();
    System.out.println(java.lang.management.ManagementFactory.getRuntimeMXBean().getName().split("@")[0]);
    while (System.in.read() >= 0) {}
  }

  static Order order(int i) {
    Order order = new Order();
    order.id = (1L << 40) + i;
    order.createdAt = 1_700_000_000_000L + i;
    order.status = text("status-", 10 + i % 20);
    order.customer = text("customer-", 10_000_000 + i);
    order.note = i % 50 == 0 ? text("\u20ac", 1_000_000 + i) : null;
    order.warehouse = 1000 + i % 5;
    order.tags = new ArrayList<>();
    if (i % 4 == 0) order.tags.add(text("tag-", i / 4 % 3));
    order.attributes = new HashMap<>();
    if (i % 10 == 0) order.attributes.put("gift", "yes");
    return order;
  }

  static String text(String prefix, int number) {
    return new String((prefix + number).toCharArray());
  }

  /** Their frames lie in the heap, in objects of varying size. */
  static void parkVirtualThreads() throws Exception {
    CountDownLatch never = new CountDownLatch(1);
    Runnable waiting = () -> {
      try {
        never.await();
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    };
    try {
      for (int i = 0; i < 20; i++) {
        Thread thread = (Thread) Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, waiting);
        while (thread.getState() != Thread.State.WAITING) Thread.sleep(1);
      }
    } catch (NoSuchMethodException before21) {
      // Nothing to park.
    }
  }
}
