package dev.rolandic.lake;

/** The name of a column. The constants of {@link Columns} also carry its types, so a misspelt name or a wrong type does not compile. */
public interface Field {
    String name();

    /** A column of strings. */
    interface OfString extends Field {}

    /** A column of numbers of any type. */
    interface OfNumber extends Field {}

    /** A column of 32-bit integers. */
    interface OfInt extends OfNumber {}

    /** A column of 64-bit integers. */
    interface OfLong extends OfNumber {}

    /** A column of doubles. */
    interface OfDouble extends OfNumber {}

    /** A column of booleans. */
    interface OfBoolean extends Field {}

    /** A column of arrays of floats. */
    interface OfFloats extends Field {}

    /** A column of arrays of strings. */
    interface OfStrings extends Field {}
}
