package dev.rolandic.format.brainvision;

import dev.rolandic.format.ByteSource;

/** Steps through a file's words, which blanks or semicolons separate, and commas if it is told so. */
final class Words {
    /** No number is this long, so the rest of a longer word is not kept. */
    private static final int MAX_LENGTH = 64;

    private final ByteSource source;
    private final byte[] buffer = new byte[1 << 14];
    private final boolean commas;
    private long bufferStart;
    private int filled;
    private int at;
    private boolean endedLine;

    Words(ByteSource source, long position, boolean commas) {
        this.commas = commas;
        this.source = source;
        bufferStart = position;
    }

    long position() {
        return bufferStart + at;
    }

    boolean atEnd() {
        return position() >= source.size();
    }

    /** Whether the line that was skipped last had a line end. */
    boolean endedLine() {
        return endedLine;
    }

    private int peek() {
        if (atEnd()) {
            return -1;
        }
        if (at == filled) {
            bufferStart += at;
            at = 0;
            filled = (int) Math.min(buffer.length, source.size() - bufferStart);
            source.readFully(bufferStart, buffer, 0, filled);
        }
        return buffer[at] & 0xFF;
    }

    private boolean separates(int next) {
        return next <= ' ' || next == ';' || (commas && next == ',');
    }

    /** Moves to the start of the next word, and says whether there is one. */
    boolean toWord(boolean acrossLines) {
        for (int next = peek(); next >= 0 && (acrossLines || next != '\n'); next = peek()) {
            if (!separates(next)) {
                return true;
            }
            at++;
        }
        return false;
    }

    /** Empty at the end of the file. */
    String next() {
        StringBuilder word = new StringBuilder();
        toWord(true);
        for (; !separates(peek()); at++) {
            if (word.length() < MAX_LENGTH) {
                word.append((char) peek());
            }
        }
        return word.toString();
    }

    void skip(long words) {
        for (long i = 0; i < words; i++) {
            next();
        }
    }

    /** Moves past the end of this line, and returns how many words were left on it. */
    long skipLine() {
        long count = 0;
        for (; toWord(false); count++) {
            next();
        }
        endedLine = peek() == '\n';
        at += endedLine ? 1 : 0;
        return count;
    }
}
