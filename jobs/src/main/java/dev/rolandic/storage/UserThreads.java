package dev.rolandic.storage;

import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import javax.security.auth.Subject;

/**
 * Daemon threads that reach storage as the user who asked for them. After Java 21 a new thread does not inherit the
 * JAAS subject, so it would leave Hadoop's doAs and lose its Kerberos identity (HADOOP-19574).
 */
public final class UserThreads {
    private static final int LAST_JAVA_THAT_INHERITS = 21;

    private UserThreads() {}

    public static ThreadFactory named(String name) {
        ThreadFactory daemons = work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
        if (Runtime.version().feature() <= LAST_JAVA_THAT_INHERITS) {
            return daemons;
        }
        // By reflection, because Java 17 has neither method.
        try {
            Object user = Subject.class.getMethod("current").invoke(null);
            var callAs = Subject.class.getMethod("callAs", Subject.class, Callable.class);
            return work -> daemons.newThread(() -> {
                try {
                    callAs.invoke(null, user, Executors.callable(work));
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            });
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
