package dev.rolandic;

/** The user's input is wrong. The message says what, where and what to do, and is shown without a stack trace. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A fault of one file, in the form "file: cause. Remedy." */
    public static InputException inFile(String file, String cause, String remedy) {
        return new InputException(file + ": " + cause + ". " + remedy + ".");
    }
}
