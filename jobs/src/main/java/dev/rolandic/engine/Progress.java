package dev.rolandic.engine;

import java.io.PrintWriter;

/** Progress on standard error: one rewritten line on a terminal, and at most twenty plain lines elsewhere. */
final class Progress {
    private final PrintWriter out;
    private final boolean terminal;
    private final String label;
    private final int total;
    private final long startNanos = System.nanoTime();
    private int shown = -1;

    Progress(PrintWriter out, boolean terminal, String label, int total) {
        this.out = out;
        this.terminal = terminal;
        this.label = label;
        this.total = total;
    }

    synchronized void update(int done) {
        if (done == shown || (!terminal && shown >= 0 && 20L * done / total == 20L * shown / total)) {
            return;
        }
        shown = done;
        long left = done == 0 ? 0 : Math.round((System.nanoTime() - startNanos) / 1e9 * (total - done) / done);
        String line = label + ": " + done + " of " + total
                + (done == 0 || done == total
                        ? ""
                        : ", about " + (left < 120 ? left + " s" : left / 60 + " min") + " left");
        out.print(terminal ? "\r\u001b[K" + line + (done == total ? "\n" : "") : line + "\n");
        out.flush();
    }
}
