import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.*;

/** For the pictures of the Footprint and Heap tabs. Fills its heap, and dumps it into the file that it is given. */
class Exchange {
    static final Map<Long, Quote> QUOTES = new HashMap<>();
    static final List<Trade> TRADES = new ArrayList<>();

    static class Trade {
        long id;
        String venue;
        String note;
        List<String> flags = new ArrayList<>();
    }

    public static void main(String[] args) throws Exception {
        for (long id = 0; id < 200_000; id++) {
            QUOTES.put(id, new Quote("SYM" + id % 500, 10 + id % 9973 / 100.0, 1000 + id));
            Trade trade = new Trade();
            trade.id = id << 20;
            trade.venue = "venue-" + id % 12;
            if (id % 50 == 0) trade.note = "note " + id;
            if (id % 10 == 0) trade.flags.add("late");
            TRADES.add(trade);
        }
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).dumpHeap(args[0], true);
    }
}
