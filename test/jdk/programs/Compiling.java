import com.sun.source.util.JavacTask;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import javax.management.ObjectName;
import javax.tools.ToolProvider;

/** Has javac analyse the given sources, and prints the class histogram while all its trees and symbols are alive. */
public class Compiling {
    public static void main(String[] sources) throws Exception {
        var compiler = ToolProvider.getSystemJavaCompiler();
        var files = compiler.getStandardFileManager(null, null, null);
        var task = (JavacTask) compiler.getTask(null, files, null, List.of("-proc:none"), null, files.getJavaFileObjects(sources));
        var alive = new ArrayList<Object>(List.of(task, task.parse(), task.analyze()));

        var commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
        Object[] noOptions = {new String[0]};
        String[] signature = {String[].class.getName()};
        System.out.print(ManagementFactory.getPlatformMBeanServer().invoke(commands, "gcClassHistogram", noOptions, signature));
        Reference.reachabilityFence(alive);
    }
}
